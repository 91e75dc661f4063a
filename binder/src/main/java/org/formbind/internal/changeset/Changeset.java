package org.formbind.internal.changeset;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * All that one post asks for. It can be applied to the form object or to a copy, and be shown again.
 *
 * @param shape the form object's declared shape
 */
public record Changeset(Shape shape, FieldChange root) {
    /** Calls the visitor for every change, parents first, but for properties that hold a plain value such as a text or number. */
    public void forEach(Consumer<FieldChange> visitor) {
        visit(root, visitor);
    }

    /** The changes to the properties of a bean, or to the key and value of an entry. */
    static List<FieldChange> membersOf(FieldChange parent) {
        if (parent.change() instanceof Change.Bean bean) {
            return Arrays.stream(bean.members()).filter(Objects::nonNull).toList();
        }
        return parent.change() instanceof Change.Entry entry ? List.of(entry.key(), entry.value()) : List.of();
    }

    static @Nullable RowMatches rowsOf(FieldChange collection) {
        return collection.change() instanceof Change.Rows change ? change.rows() : null;
    }

    private static void visit(@Nullable FieldChange change, Consumer<FieldChange> visitor) {
        if (change == null) {
            return;
        }
        visitor.accept(change);
        RowMatches rows = rowsOf(change);
        if (rows != null) {
            rows.inFinalOrder().forEach(row -> visit(row.valueChange(), visitor));
        } else if (change.change() instanceof Change.Bean bean) {
            for (int i = 0; i < bean.members().length; i++) {
                if (!bean.shape().propertyAt(i).shape().isLeaf()) {
                    visit(bean.members()[i], visitor);
                }
            }
        } else if (change.change() instanceof Change.Entry entry) {
            visit(entry.key(), visitor);
            visit(entry.value(), visitor);
        }
    }
}
