package org.formbind.internal.changeset;

import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/** What a post asks to be done to one value. */
public sealed interface Change {
    Change NONE = new None();

    /** The value stays as it is. */
    record None() implements Change {}

    /** Another value takes its place. */
    record Value(@Nullable Object value) implements Change {}

    /**
     * Some properties of a bean change.
     *
     * @param start which object they are written to
     */
    record Bean(BeanShape shape, PropertyChanges members, Start start) implements Change {}

    /** A list, set, array or map gets these rows. */
    record Rows(Shape shape, RowMatches rows) implements Change {}

    /**
     * A collection or map gets the content of another, which was read from one text.
     *
     * @param before a copy of what it held
     */
    record Content(Shape shape, Object content, @Nullable Object before) implements Change {}

    /** A {@code Map.Entry} gets another key or value. */
    record Entry(EntryShape shape, FieldChange key, FieldChange value) implements Change {}

    /** The object that the properties of a {@link Bean} change are written to. */
    sealed interface Start {
        Start CURRENT = new Current();
        Start NEW = new New();

        /** The object that is there. */
        record Current() implements Start {}

        /** A new object. */
        record New() implements Start {}

        /** The object that the post chose, as with {@code berth=B2&berth.note=wet}. */
        record Chosen(Object value) implements Start {}
    }
}
