package org.formbind.internal.rows;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.ScalarShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.PostedRow;
import org.jspecify.annotations.Nullable;

/** Reads a post once without binding it, so that a refusal comes before a stored object is touched. */
public record Preflight(Reading reading, Shapes shapes) {

    public void check(Shape declared, Node node, @Nullable Object current, int depth) {
        Object content = OptionalShape.unwrap(current);
        Shape shape = declared.unwrapped() instanceof AnyShape
                ? Untyped.shapeOf(node, content, shapes)
                : shapes.refine(declared.unwrapped(), content);
        reading.prepare(shape, node, depth);
        if (shape instanceof BeanShape bean) {
            checkProperties(bean, node, content, depth);
        } else if (shape instanceof ListShape list) {
            checkRows(reading.rows(list, node), list.element(), ListShape.elementsOf(content), depth);
        } else if (shape instanceof MapShape map) {
            checkRows(
                    reading.rows(map, node),
                    map.value(),
                    content instanceof Map<?, ?> entries ? entries.values() : List.of(),
                    depth);
        } else if (shape instanceof EntryShape entry) {
            checkPart(entry.key(), node.member(Names.KEY), depth);
            checkPart(entry.value(), node.member(Names.VALUE), depth);
        }
    }

    private void checkProperties(BeanShape shape, Node node, @Nullable Object bean, int depth) {
        @Nullable Node[] nodes = reading.properties(shape, node);
        for (Property property : shape.properties()) {
            Node child = nodes[property.position()];
            if (child != null && property.isBindable()) {
                boolean plain = bean == null || property.shape() instanceof ScalarShape;
                check(property.shape(), child, plain ? null : property.get(requireNonNull(bean)), depth + 1);
            }
        }
    }

    /** Which stored row a posted one means is not known yet, so it is checked against one of each subclass. */
    private void checkRows(@Nullable PostedRows posted, Shape element, Collection<?> stored, int depth) {
        Map<Shape, @Nullable Object> samples = new HashMap<>();
        samples.put(element, null);
        if (element instanceof BeanShape) {
            stored.forEach(row -> samples.put(shapes.refine(element, row), row));
        }
        for (PostedRow row : posted == null ? List.<PostedRow>of() : posted.rows()) {
            samples.forEach(
                    (shape, sample) -> check(shape, row.valueNode(), shape.equals(element) ? null : sample, depth + 1));
        }
    }

    private void checkPart(Shape shape, @Nullable Node part, int depth) {
        if (part != null) {
            check(shape, part, null, depth + 1);
        }
    }
}
