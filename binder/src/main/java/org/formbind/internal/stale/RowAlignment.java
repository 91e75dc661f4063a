package org.formbind.internal.stale;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** Pairs each row that the page rendered with the stored element that it is now, and says how sure each pair is. */
final class RowAlignment {
    /** How sure it is that a row is an element. */
    enum Certainty {
        MISSING,
        SURE,
        /** It stands in the row's place, with other values. */
        LIKELY,
        /** It is one of several that look like the row, and their number has changed. */
        LOOKALIKE;

        boolean isMatched() {
            return this == SURE || this == LIKELY;
        }
    }

    private final ComparedCollection list;
    private final List<RenderedField> rows;
    private final int[] renderedPositions;
    private final int[] storedPositions;
    private final boolean[] foundAsRendered;
    private final boolean[] taken;
    private final Certainty[] certainties;
    private final @Nullable MissingRow[] reasons;

    /** {@code rows} are in the order of the collection that the page showed. */
    RowAlignment(ComparedCollection list, List<RenderedField> rows) {
        this.list = list;
        this.rows = rows;
        this.renderedPositions = new int[rows.size()];
        this.storedPositions = new int[rows.size()];
        this.foundAsRendered = new boolean[rows.size()];
        this.taken = new boolean[list.storedSize()];
        this.certainties = new Certainty[rows.size()];
        this.reasons = new MissingRow[rows.size()];
        for (int row = 0; row < renderedPositions.length; row++) {
            renderedPositions[row] = rows.get(row).position(list.comparison().afterLastPost);
            storedPositions[row] = -1;
            certainties[row] = Certainty.MISSING;
        }
    }

    /** Where the collection held a row when the page was rendered. */
    int renderedPosition(int row) {
        return renderedPositions[row];
    }

    /** The row that stood at a position then; negative if the page showed none there. */
    int rowAt(int position) {
        return position >= 0 && position < renderedPositions.length && renderedPositions[position] == position
                ? position
                : Arrays.binarySearch(renderedPositions, position);
    }

    /** Where the collection holds a row now, or -1. */
    int storedPosition(int row) {
        return storedPositions[row];
    }

    /** Whether the row was found to be as the page showed it, at every depth. */
    boolean isAsRendered(int row) {
        return foundAsRendered[row];
    }

    Certainty certainty(int row) {
        return certainties[row];
    }

    MissingRow missing(int row) {
        return requireNonNullElse(reasons[row], MissingRow.UNCLEAR);
    }

    /** Marks an element as matched, so that no other row is paired with it. */
    void take(int position) {
        taken[position] = true;
    }

    boolean isTaken(int position) {
        return taken[position];
    }

    /** Pairs a row with the element that has its id. A position of -1 says that none has. */
    void pairById(int row, int position) {
        if (position < 0) {
            markMissing(row, MissingRow.REMOVED);
        } else {
            pair(row, position, Certainty.SURE);
        }
    }

    /**
     * Pairs the rows that no id has paired. {@code beforeWeakerRules} runs after the rows that are unchanged, and before
     * the weaker rules.
     */
    void complete(Runnable beforeWeakerRules) {
        if (!isUnchanged()) {
            new ChangedRowsMatcher(this, list, rows).run(beforeWeakerRules);
            return;
        }
        for (int row = 0; row < storedPositions.length; row++) {
            if (isUndecided(row)) {
                pair(row, renderedPositions[row], Certainty.SURE);
                foundAsRendered[row] = true;
            }
        }
        beforeWeakerRules.run();
    }

    void pair(int row, int position, Certainty certainty) {
        storedPositions[row] = position;
        taken[position] = true;
        certainties[row] = certainty;
    }

    void markMissing(int row, MissingRow reason) {
        reasons[row] = reason;
    }

    boolean isUndecided(int row) {
        return storedPositions[row] < 0 && reasons[row] == null;
    }

    /** Whether the element at a position is as the row showed it. */
    boolean isAsRenderedAt(int row, int position) {
        return list.comparison().isAsRendered(rows.get(row), list.storedRow(position));
    }

    private boolean isUnchanged() {
        boolean sameSize = !list.rendered().is(FieldFlag.COMPLETE) || rows.size() == list.storedSize();
        for (int row = 0; row < renderedPositions.length; row++) {
            int position = renderedPositions[row];
            if (isUndecided(row)
                    && !(sameSize
                            && position < taken.length
                            && !taken[position]
                            && (list.change().origin() == ValueOrigin.STORED_AS_RENDERED
                                    || isAsRenderedAt(row, position)))) {
                return false;
            }
        }
        return true;
    }
}
