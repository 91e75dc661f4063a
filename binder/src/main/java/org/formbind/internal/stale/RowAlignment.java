package org.formbind.internal.stale;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;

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

    private final StaleCollection list;
    private final List<RenderedField> rows;
    private final int[] renderedPositions;
    private final int[] storedPositions;
    private final boolean[] compared;
    private final boolean[] taken;
    private final Map<Integer, Certainty> doubts = new HashMap<>(0);
    private final Map<Integer, MissingRow> reasons = new HashMap<>(0);

    /** {@code rows} are in the order of the collection that the page showed. */
    RowAlignment(StaleCollection list, List<RenderedField> rows) {
        this.list = list;
        this.rows = rows;
        this.renderedPositions = new int[rows.size()];
        this.storedPositions = new int[rows.size()];
        this.compared = new boolean[rows.size()];
        this.taken = new boolean[list.storedSize()];
        for (int row = 0; row < renderedPositions.length; row++) {
            renderedPositions[row] = rows.get(row).position(list.comparison().afterLastPost);
            storedPositions[row] = -1;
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
        return compared[row];
    }

    Certainty certainty(int row) {
        return storedPositions[row] < 0
                ? Certainty.MISSING
                : doubts.isEmpty() ? Certainty.SURE : doubts.getOrDefault(row, Certainty.SURE);
    }

    MissingRow missing(int row) {
        return reasons.getOrDefault(row, MissingRow.UNCLEAR);
    }

    /** Marks an element as matched, so that no other row is paired with it. */
    void take(int position) {
        taken[position] = true;
    }

    boolean isTaken(int position) {
        return taken[position];
    }

    /** Pairs a row with the element that has its id. A position of -1 says that none has. */
    void pin(int row, int position) {
        if (position < 0) {
            explain(row, MissingRow.REMOVED);
        } else {
            pair(row, position, Certainty.SURE);
        }
    }

    /**
     * Pairs the rows that no id has paired. {@code beforeGuessing} runs after the rows that are unchanged, and before
     * the weaker rules.
     */
    void complete(Runnable beforeGuessing) {
        if (!isUnchanged()) {
            new ChangedRowsMatcher(this, list, rows).run(beforeGuessing);
            return;
        }
        for (int row = 0; row < storedPositions.length; row++) {
            if (isOpen(row)) {
                storedPositions[row] = renderedPositions[row];
                compared[row] = true;
            }
        }
        beforeGuessing.run();
    }

    void pair(int row, int position, Certainty certainty) {
        storedPositions[row] = position;
        taken[position] = true;
        if (certainty != Certainty.SURE) {
            doubts.put(row, certainty);
        }
    }

    void explain(int row, MissingRow reason) {
        reasons.put(row, reason);
    }

    boolean isOpen(int row) {
        return storedPositions[row] < 0 && (reasons.isEmpty() || !reasons.containsKey(row));
    }

    /** Whether the element at a position is as the row showed it. */
    boolean shows(int row, int position) {
        return list.comparison().isAsRendered(rows.get(row), list.storedRow(position));
    }

    private boolean isUnchanged() {
        boolean sameSize = !list.rendered().is(FieldFlag.COMPLETE) || rows.size() == list.storedSize();
        for (int row = 0; row < renderedPositions.length; row++) {
            int position = renderedPositions[row];
            if (isOpen(row)
                    && !(sameSize
                            && position < taken.length
                            && !taken[position]
                            && (list.change().origin() == ValueOrigin.STORED_AS_RENDERED || shows(row, position)))) {
                return false;
            }
        }
        return true;
    }
}
