package org.formbind.internal.apply;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.Changeset;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.UnbuildableType;
import org.jspecify.annotations.Nullable;

/**
 * Writes a changeset. It can do so more than once, first to a copy and then to the object itself.
 *
 * @param errors gets what a setter or a constructor refuses
 */
public record ChangeApplier(ErrorReporter errors, WriteTarget target) {
    /** Returned for a value that the post does not replace. */
    static final Object UNCHANGED = new Object();

    /** Returns the bound object. That is a new one where there was none, or where the existing one is immutable. */
    public @Nullable Object apply(Changeset changeset, @Nullable Object existing) {
        Object current = target.toWrite(existing);
        Object bound = apply(changeset.shape(), changeset.root(), current);
        return bound != UNCHANGED
                ? bound
                : current != null ? current : changeset.shape().empty();
    }

    /** The object to write for a value that the post replaces. */
    @Nullable
    Object newValue(FieldChange field, Change.Value given) {
        Object value = target.toWrite(given.value());
        field.setApplied(value);
        return value;
    }

    /** The value after the change, or {@link #UNCHANGED}. */
    @Nullable
    Object apply(Shape declared, FieldChange field, @Nullable Object held) {
        Object value;
        if (field.change() instanceof Change.Value given) {
            value = newValue(field, given);
        } else {
            try {
                value = applyToParts(field, Shape.unwrap(held));
            } catch (UnbuildableType e) {
                throw e.at(errors.describe(field));
            }
        }
        if (value != UNCHANGED && declared.sort() == Shape.Sort.OPTIONAL) {
            value = Optional.ofNullable(value);
        }
        field.setApplied(value == UNCHANGED ? held : value);
        return value;
    }

    /** The value after the change, whether or not it is another one. */
    @Nullable
    Object valueAfter(Shape declared, @Nullable FieldChange field, @Nullable Object held) {
        Object value = field == null ? UNCHANGED : apply(declared, field, held);
        return value == UNCHANGED ? held : value;
    }

    private @Nullable Object applyToParts(FieldChange field, @Nullable Object current) {
        Change change = field.change();
        if (change instanceof Change.Bean bean) {
            return new BeanApplier(this, field, bean).apply(current);
        } else if (change instanceof Change.Rows rows) {
            RowsApplier applier = new RowsApplier(this, field, rows.rows());
            return rows.shape() instanceof MapShape map
                    ? applier.applyToMap(map, current)
                    : applier.applyToList((ListShape) rows.shape(), current);
        } else if (change instanceof Change.Content content) {
            return refill(content.shape(), current, requireNonNull(target.toWrite(content.content())));
        }
        return UNCHANGED;
    }

    private static Object refill(Shape shape, @Nullable Object current, Object content) {
        if (current == null && shape.type().isInstance(content) && !List.of().equals(content)) {
            return content;
        }
        return shape instanceof MapShape map
                ? map.fill(current, new LinkedHashMap<>((Map<?, ?>) content))
                : ((ListShape) shape).fill(current, new ArrayList<>(ListShape.elementsOf(content)));
    }
}
