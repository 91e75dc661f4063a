package org.formbind.internal.rows;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Decides what an {@code Object} target holds. */
public final class Untyped {
    private Untyped() {}

    public static Shape shapeOf(Node node, @Nullable Object current, Shapes shapes) {
        Shape held = shapes.refine(AnyShape.ANY, current);
        boolean single = (node.hasText() || (node.isMarked() && node.read(Companion.TYPE) != null))
                && PostedRows.indexOf(node) == null;
        boolean fits = switch (held.sort()) {
            case SCALAR -> single && requireNonNull(held.codec()).canRead();
            case ANY -> false;
            case FILE, BEAN, KINDS, LIST, MAP, ENTRY, OPTIONAL -> !single;
        };
        return node.isJson() ? shapes.of(jsonType(node)) : fits ? held : shapes.of(fieldType(node));
    }

    private static Class<?> jsonType(Node node) {
        return switch (node.kind()) {
            case OBJECT -> Map.class;
            case ARRAY -> List.class;
            case BOOLEAN -> Boolean.class;
            case NUMBER -> numberType(node.text());
            default -> String.class;
        };
    }

    private static Class<?> numberType(String number) {
        if (!Tokens.isNumber(number.startsWith("-") ? number.substring(1) : number)) {
            return BigDecimal.class;
        }
        int bits = number.length() > Long.toString(Long.MIN_VALUE).length()
                ? Long.SIZE
                : new BigInteger(number).bitLength();
        return bits < Integer.SIZE ? Integer.class : bits < Long.SIZE ? Long.class : BigInteger.class;
    }

    private static Class<?> fieldType(Node node) {
        Node index = PostedRows.indexOf(node);
        if (index != null) {
            boolean pairs = node.children().stream()
                    .anyMatch(row -> row.member(Names.KEY) != null && row.member(Names.VALUE) != null);
            return pairs || AnyShape.typeNamed(index.read(Companion.TYPE)) == Map.class ? Map.class : List.class;
        }
        if (node.hasText() || node.size() == 0 || (node.isMarked() && node.read(Companion.TYPE) != null)) {
            Class<?> named = AnyShape.typeNamed(node.read(Companion.TYPE));
            return named != null ? named : node.hasSeveralTexts() ? List.class : String.class;
        }
        return node.children().stream().allMatch(row -> Tokens.isNumber(row.key())) ? List.class : Map.class;
    }
}
