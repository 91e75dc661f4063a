package org.formbind.internal.changeset;

import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/** What a post asks to be done to one value. */
public sealed interface Change {
    Change NONE = new None();

    /** The value stays as it is. */
    record None() implements Change {}

    /** Another value takes its place. */
    record Value(@Nullable Object value) implements Change {}

    /** Some properties of {@link FieldChange#current} change, or of a new bean if that is null. */
    record Bean(BeanShape shape, PropertyChanges members) implements Change {}

    /** A list, set, array or map gets these rows. */
    record Rows(Shape shape, RowMatches rows) implements Change {}

    /**
     * A collection or map gets the content of another, which was read from one text.
     *
     * @param before a copy of what it held
     */
    record Content(Shape shape, Object content, @Nullable Object before) implements Change {}
}
