package org.formbind.internal.convert;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.fieldlookup.PostReader;
import org.formbind.internal.fieldlookup.PostedRow;
import org.formbind.internal.fieldlookup.PostedRows;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Upload;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.DeclaredMap;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/** Tells whether a new row or an optional part came back with nothing entered. */
final class BlankInput {
    private final PostConverter converter;
    private boolean entered;
    private boolean anyBlank;
    private boolean anyDefault;

    /** Looks at what was posted for a value. {@code preset} is what a new one holds. */
    private BlankInput(PostConverter converter, Shape shape, PostedField node, @Nullable Object preset) {
        this.converter = converter;
        visit(shape, node, preset);
    }

    /**
     * A new row is blank if nothing was entered, and it has an empty text box or no default values. A row of defaults
     * alone was added on purpose.
     */
    static boolean isBlankNewRow(PostConverter converter, Shape shape, PostedRow row) {
        if (!RowTokens.isNew(row.token()) || RowTokens.isCopy(row.token())) {
            return false;
        }
        BlankInput input = new BlankInput(converter, shape, row.value(), shape.absent());
        return !input.entered && (input.anyBlank || !input.anyDefault);
    }

    /** Whether a value has a blank text box, and nothing entered beside it. */
    static boolean isBlankValue(PostConverter converter, Shape shape, PostedField value) {
        BlankInput input = new BlankInput(converter, shape, value, shape.absent());
        return !input.entered && input.anyBlank;
    }

    /** The same for an optional bean. A stored one whose values all equal the defaults is not blank. */
    static boolean isBlankPart(PostConverter converter, BeanShape shape, FieldChange part) {
        BlankInput input = new BlankInput(converter, shape, part.posted(), null);
        return !input.entered && (input.anyBlank || !input.anyDefault || part.current() == null);
    }

    private void bean(BeanShape shape, PostedField node, @Nullable Object preset) {
        Object defaults = shape.type().isInstance(preset) ? preset : shape.defaults();
        @Nullable PostedField[] nodes = converter.reader.properties(shape, node);
        for (Property property : shape.properties()) {
            PostedField child = nodes[property.position()];
            // The page posts these by itself.
            boolean hidden = child != null
                    && (property.mapping().version()
                            || (property.equals(shape.id()) && shape.assignsOwnId())
                            || (property.mapping().generated() && child.text().isBlank()));
            if (child != null && property.isBindable() && !hidden) {
                visit(
                        property.shape(),
                        child,
                        defaults == null ? property.shape().absent() : property.get(defaults));
            }
        }
    }

    /** Choosing a kind counts as input if that kind has nothing else to enter. */
    private void kinds(KindsShape shape, PostedField node, @Nullable Object preset) {
        String name = PostReader.kindIn(shape, node);
        KindsShape.Kind kind = name == null ? shape.usual() : shape.named(name);
        entered |= kind == null && (name == null ? !node.isEmpty() : !name.isBlank());
        anyDefault |= kind != null && name != null;
        if (kind != null) {
            visitParts(kind.shape(), node, preset);
        }
    }

    /** The user has entered only the keys of rows that were added on the page. */
    private void map(MapShape shape, PostedField node, @Nullable Object preset) {
        for (PostedRow row : rowsOf(converter.reader.entries(shape, node))) {
            String key = row.requiredKey().text();
            entered |= RowTokens.isNew(row.token()) && !key.isBlank();
            visit(
                    shape.value(),
                    row.value(),
                    preset instanceof Map<?, ?> map && shape.key().type() == String.class ? map.get(key) : null);
        }
    }

    private void visit(Shape shape, PostedField node, @Nullable Object preset) {
        entered |= node.uploads().stream().anyMatch(Upload::chosen);
        if (node.hasText() || (node.isMarked() && shape.unwrapped().isBoolean())) {
            visitText(shape.unwrapped(), node, Shape.unwrap(preset));
        } else {
            visitParts(shape.unwrapped(), node, Shape.unwrap(preset));
        }
    }

    /** {@code preset} is what a new row holds there. */
    private void visitParts(Shape shape, PostedField node, @Nullable Object preset) {
        switch (shape.sort()) {
            case SCALAR, FILE, OPTIONAL -> {}
            case ANY -> node.children().forEach(child -> visit(shape, child, null));
            case BEAN ->
                bean(
                        (BeanShape) (preset instanceof DeclaredMap ? converter.shapes.refine(shape, preset) : shape),
                        node,
                        preset);
            case KINDS -> kinds((KindsShape) shape, node, preset);
            case LIST ->
                rowsOf(converter.reader.elements(node))
                        .forEach(row -> visit(
                                ((ListShape) shape).element(),
                                row.value(),
                                shape.single().absent()));
            case MAP -> map((MapShape) shape, node, preset);
            case ENTRY -> bean(((EntryShape) shape).asBeanOrEntry(), node, preset);
        }
    }

    private void visitText(Shape shape, PostedField node, @Nullable Object preset) {
        TextCodec codec = shape.codec();
        if (node.hasSeveralTexts()
                ? Arrays.stream(node.texts()).allMatch(String::isBlank)
                : node.hasText() && node.text().isBlank()) {
            anyBlank = true;
        } else if (shape.isBoolean()) {
            boolean ticked = !Arrays.stream(node.texts()).allMatch("false"::equals);
            entered |= ticked != Boolean.TRUE.equals(preset);
            anyDefault |= ticked;
        } else if (codec != null
                && preset != null
                && (node.text().equals(codec.write(preset)) || node.text().equals(codec.writeFixed(preset)))) {
            anyDefault = true;
        } else {
            entered = true;
        }
    }

    private static List<PostedRow> rowsOf(@Nullable PostedRows posted) {
        return posted == null ? List.of() : posted.rows();
    }
}
