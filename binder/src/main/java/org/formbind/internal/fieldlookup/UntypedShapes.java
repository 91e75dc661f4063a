package org.formbind.internal.fieldlookup;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;

/** Picks the shape for a value that is declared as {@code Object}, from what is stored and what was posted. */
public final class UntypedShapes {
    private UntypedShapes() {}

    public static Shape shapeOf(PostedField node, @Nullable Object current, Shapes shapes) {
        Shape held = shapes.refine(AnyShape.ANY, current);
        boolean single = (node.hasText() || (node.isMarked() && node.read(MetadataField.TYPE) != null))
                && PostedRows.indexOf(node) == null;
        boolean fits = switch (held.sort()) {
            case SCALAR -> single && requireNonNull(held.codec()).canRead();
            case ANY -> false;
            case FILE, BEAN, KINDS, LIST, MAP, ENTRY, OPTIONAL -> !single;
        };
        return node.isJson() ? shapes.of(jsonType(node)) : fits ? held : shapes.of(fieldType(node));
    }

    private static Class<?> jsonType(PostedField node) {
        return switch (node.syntax()) {
            case OBJECT -> Map.class;
            case ARRAY -> List.class;
            case BOOLEAN -> Boolean.class;
            case NUMBER -> numberType(node.text());
            default -> String.class;
        };
    }

    private static Class<?> numberType(String number) {
        if (!RowTokens.isNumber(number.startsWith("-") ? number.substring(1) : number)) {
            return BigDecimal.class;
        }
        int bits = number.length() > Long.toString(Long.MIN_VALUE).length()
                ? Long.SIZE
                : new BigInteger(number).bitLength();
        return bits < Integer.SIZE ? Integer.class : bits < Long.SIZE ? Long.class : BigInteger.class;
    }

    private static Class<?> fieldType(PostedField node) {
        PostedField index = PostedRows.indexOf(node);
        if (index != null) {
            boolean pairs = node.children().stream()
                    .anyMatch(row -> row.member(FieldNames.KEY) != null && row.member(FieldNames.VALUE) != null);
            return pairs || AnyShape.typeNamed(index.read(MetadataField.TYPE)) == Map.class ? Map.class : List.class;
        }
        if (node.hasText() || node.size() == 0 || (node.isMarked() && node.read(MetadataField.TYPE) != null)) {
            Class<?> named = AnyShape.typeNamed(node.read(MetadataField.TYPE));
            return named != null ? named : node.hasSeveralTexts() ? List.class : String.class;
        }
        return node.children().stream().allMatch(row -> RowTokens.isNumber(row.key())) ? List.class : Map.class;
    }
}
