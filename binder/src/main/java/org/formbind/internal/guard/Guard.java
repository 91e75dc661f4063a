package org.formbind.internal.guard;

import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a post that changes what it may not, by throwing {@code RefusedPostException}.
 *
 * <p>The convert stage calls it on its way through the post, and not afterwards, so that no converter of the application ever sees
 * a value that is then refused. The methods do nothing by default.
 */
public interface Guard {
    Guard NONE = new Guard() {};

    /** Before anything at or below a field is read. {@code declared} is its declared shape. */
    default void checkField(Shape declared, FieldChange change) {}

    /** Before what one control posts is converted. */
    default void checkValue(Shape shape, FieldChange change) {}

    /** Before a collection is read: for the options, marker or text that were posted under its own name. */
    default void checkCollection(Shape shape, FieldChange collection, PostedRows posted) {}

    /** Before a collection's rows are matched: for those that are added, removed, moved or renamed. */
    default void checkRows(Shape element, FieldChange collection, RowMatches rows) {}

    /** Before a value of the named kind is read. {@code kind} is null where the post names none. */
    default void checkKind(FieldChange change, @Nullable String kind) {}

    /** For a field that has no posted value. */
    default void checkLeftOut(FieldChange change) {}
}
