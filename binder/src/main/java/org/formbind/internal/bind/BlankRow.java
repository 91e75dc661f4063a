package org.formbind.internal.bind;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.Codec;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.PostedRow;
import org.formbind.internal.tree.Upload;
import org.jspecify.annotations.Nullable;

/** Tells whether a row that was added on the page came back with nothing entered. */
final class BlankRow {
    private final Binding binding;
    private boolean entered;
    private boolean anyBlank;
    private boolean anyDefault;

    private BlankRow(Binding binding) {
        this.binding = binding;
    }

    /** A row of defaults alone counts as meant. One with a blank box beside its defaults does not. */
    static boolean isBlank(Binding binding, Shape shape, PostedRow row) {
        if (!Tokens.isFresh(row.token())) {
            return false;
        }
        BlankRow look = new BlankRow(binding);
        look.visit(shape, row.valueNode(), shape.absent());
        return !look.entered && (look.anyBlank || !look.anyDefault);
    }

    private void visit(Shape declared, Node node, @Nullable Object preset) {
        Shape shape = declared.unwrapped();
        entered |= node.uploads().stream().anyMatch(Upload::chosen);
        if (node.hasText()) {
            visitText(shape, node, OptionalShape.unwrap(preset));
        } else if (shape instanceof BeanShape bean) {
            visitBean(bean, node, preset != null && bean.type().isInstance(preset) ? preset : bean.defaults());
        } else if (shape instanceof ListShape list) {
            rowsOf(binding.reading.rows(list, node))
                    .forEach(row -> visit(
                            list.element(), row.valueNode(), list.element().absent()));
        } else if (shape instanceof MapShape map) {
            rowsOf(binding.reading.rows(map, node)).forEach(row -> visitPair(map, row, preset));
        } else {
            for (Node child : node.children()) {
                boolean isValue = child.key().equalsIgnoreCase(Names.VALUE);
                visit(shape instanceof EntryShape entry && isValue ? entry.value() : new AnyShape(), child, null);
            }
        }
    }

    private void visitBean(BeanShape shape, Node node, @Nullable Object defaults) {
        @Nullable Node[] nodes = binding.reading.properties(shape, node);
        for (Property property : shape.properties()) {
            Node child = nodes[property.position()];
            if (child != null && property.isBindable()) {
                visit(
                        property.shape(),
                        child,
                        defaults == null ? property.shape().absent() : property.get(defaults));
            }
        }
    }

    /** The key of a row that was drawn with the page is nobody's input. */
    private void visitPair(MapShape shape, PostedRow row, @Nullable Object preset) {
        entered |= Tokens.isFresh(row.token()) && !row.keyNode().text().isBlank();
        Object presetValue = preset instanceof Map<?, ?> map && shape.key().type() == String.class
                ? map.get(row.keyNode().text())
                : null;
        visit(shape.value(), row.valueNode(), presetValue);
    }

    private void visitText(Shape shape, Node node, @Nullable Object preset) {
        Codec codec = shape.codec();
        if (Arrays.stream(node.texts()).allMatch(String::isBlank)) {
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
