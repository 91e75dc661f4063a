package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.result.Outcome;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.rows.PostedRow;
import org.formbind.internal.shown.Shown;
import org.jspecify.annotations.Nullable;

/** One row of a list or map while it is bound: what was posted, what the page showed, and which stored row it is. */
final class Line extends RowOutcome {
    private static final long serialVersionUID = 1L;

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
    final transient @Nullable PostedRow posted;

    private final @Nullable String token;
    Fate fate = Fate.BOUND;
    /** Its position among the stored rows; -1 for a new row. */
    int origin = -1;

    @Nullable
    Spot spot;

    @Nullable
    Spot keySpot;

    transient @Nullable Shown shown;
    /** Its position among the rows that the page showed; -1 if it was added since. */
    transient int base = -1;

    transient boolean doubted;
    transient boolean foreign;
    /** A map row's key; null if no usable one was posted. */
    transient @Nullable Object key;
    /** What is wrong with its key, or why it is orphaned. */
    transient @Nullable Mistake mistake;

    Line(@Nullable PostedRow posted) {
        this.posted = posted;
        this.token = posted == null ? null : posted.token();
    }

    static Line ofStored(int origin) {
        Line line = new Line(null);
        line.origin = origin;
        return line;
    }

    PostedRow row() {
        return requireNonNull(posted);
    }

    boolean isFresh() {
        return token != null && Tokens.isFresh(token);
    }

    boolean isOnPageAlone() {
        return fate == Fate.UNSAVED || fate == Fate.ORPHANED;
    }

    /** What the page showed of its value. Where a map's subscript is the key, that is the row itself. */
    @Nullable
    Shown shownValue() {
        return shown == null || row().key() == null || row().token().isEmpty() ? shown : shown.member(Names.VALUE);
    }

    @Override
    public @Nullable String token() {
        return fate == Fate.ORPHANED ? null : token;
    }

    @Override
    public @Nullable Outcome key() {
        return keySpot;
    }

    @Override
    public @Nullable Outcome content() {
        return spot;
    }

    @Override
    public int origin() {
        return origin;
    }

    @Override
    public boolean isWithheld() {
        return fate == Fate.WITHHELD;
    }
}
