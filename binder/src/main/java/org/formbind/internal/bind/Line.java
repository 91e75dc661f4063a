package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.rows.PostedRow;
import org.formbind.internal.shown.Shown;
import org.jspecify.annotations.Nullable;

/** One row of a list or map while it is bound: what was posted, what the page showed, and which stored row it is. */
final class Line {
    /** What becomes of a row. */
    enum Fate {
        BOUND,
        /** It stays on the page alone: it was left blank, or nothing is bound. */
        UNSAVED,
        /** Someone else removed it and the user did not edit it, so it leaves the page too. */
        DROPPED,
        /** The user edited it, and it is gone or cannot be told. It stays on the page alone, as a new row. */
        ORPHANED,
        /** The user removed it, and someone else edited it. */
        WITHHELD
    }

    /** Null for a stored row that the post does not hold. */
    final @Nullable PostedRow posted;

    Fate fate = Fate.BOUND;

    /** Its position among the stored rows; -1 for a new row. */
    int origin = -1;

    /** Its position among the rows that the page showed; -1 if it was added since. */
    int base = -1;

    @Nullable
    Spot spot;

    @Nullable
    Shown shown;

    boolean asShown;
    boolean doubted;
    boolean foreign;

    /** A map row's key; null if no usable one was posted. */
    @Nullable
    Object key;

    /** Only a key with a mistake has one. */
    @Nullable
    Spot keySpot;

    /** What is wrong with its key, or why it is orphaned. */
    @Nullable
    Mistake mistake;

    /** Whether the collection holds it. */
    boolean placed;

    /** Its key in a map, or the element that it became in a list. */
    @Nullable
    Object placedAs;

    Line(@Nullable PostedRow posted, @Nullable Shown shown) {
        this.posted = posted;
        this.shown = shown;
    }

    static Line ofStored(int origin) {
        Line line = new Line(null, null);
        line.origin = origin;
        return line;
    }

    PostedRow row() {
        return requireNonNull(posted);
    }

    boolean isFresh() {
        return posted != null && Tokens.isFresh(posted.token());
    }

    boolean isOnPageAlone() {
        return fate == Fate.UNSAVED || fate == Fate.ORPHANED;
    }

    void place(@Nullable Object keyOrElement) {
        placedAs = keyOrElement;
        placed = true;
    }

    /** What the page showed of its value. Where a map's subscript is the key, that is the row itself. */
    @Nullable
    Shown shownValue() {
        return shown == null || row().key() == null || row().token().isEmpty() ? shown : shown.member(Names.VALUE);
    }
}
