package org.formbind.internal.changeset;

import org.jspecify.annotations.Nullable;

/**
 * What matching has decided for one row.
 *
 * @param storedPosition where the stored collection holds the row; -1 if it does not
 * @param conflict what the user is told of a row that is only shown again
 */
public record RowDecision(
        Action action,
        ValueOrigin origin,
        int storedPosition,
        @Nullable ErrorCode conflict) {

    public static final RowDecision NEW = new RowDecision(Action.KEEP, ValueOrigin.NEW, -1, null);

    /** It was posted with an id that no stored row has. */
    public static final RowDecision UNKNOWN_ID = new RowDecision(Action.KEEP, ValueOrigin.UNKNOWN_ID, -1, null);

    /** A new row that was left blank. */
    public static final RowDecision BLANK = new RowDecision(Action.SHOW, ValueOrigin.PAGE_ONLY, -1, null);

    /** Someone else removed it and the user did not edit it. */
    public static final RowDecision DROP = new RowDecision(Action.DROP, ValueOrigin.NEW, -1, null);

    /** What becomes of a row. */
    public enum Action {
        /** The collection holds it: a posted row is inserted or updated, and a stored row that was not posted stays. */
        KEEP,
        /** It is shown again, and not saved. */
        SHOW,
        /** It leaves the page too. */
        DROP,
        /** The user removed it, and someone else edited it. It stays stored, and off the page, until the user saves again. */
        DELAY_REMOVAL
    }

    public static RowDecision stored(int position) {
        return stored(position, ValueOrigin.STORED);
    }

    public static RowDecision stored(int position, ValueOrigin origin) {
        return new RowDecision(Action.KEEP, origin, position, null);
    }

    /** The user edited it, and it is gone or cannot be found. */
    public static RowDecision conflict(ErrorCode conflict) {
        return new RowDecision(Action.SHOW, ValueOrigin.PAGE_ONLY, -1, conflict);
    }
}
