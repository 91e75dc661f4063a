package org.formbind.internal.conflict;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** Pairs each row that the page rendered with the stored element that it is now, and says how sure each pair is. */
final class RowAlignment {

    /** What is known of a row. */
    enum Finding {
        /** An element has its id. */
        SAME_ID,
        /** An element is as the page showed the row, at every depth. */
        AS_RENDERED,
        /** An element has its values, but for those that the handler of the GET may have filled in. */
        FILLED_IN,
        /** An element is this row, with some other values. */
        CHANGED,
        /** An element with other values stands in its place. */
        IN_PLACE,
        /** It is one of several elements that look like the row. */
        LOOKALIKE,
        /** It had an id, which no element has. */
        ID_MISSING,
        /** An element that nothing matches may be this row, changed. */
        UNCLEAR,
        /** It is gone, and rows that are still stored follow it. */
        MISSING,
        /** It is gone, and stands where the handler of the GET would append one. */
        MISSING_AT_END
    }

    private final ComparedCollection list;
    private final List<RenderedField> rows;
    private final int[] renderedPositions;
    private final int[] storedPositions;
    private final boolean[] taken;
    private final @Nullable Finding[] findings;

    /** {@code rows} are in the order of the collection that the page showed. */
    RowAlignment(ComparedCollection list, List<RenderedField> rows) {
        this.list = list;
        this.rows = rows;
        this.renderedPositions = new int[rows.size()];
        this.storedPositions = new int[rows.size()];
        this.taken = new boolean[list.storedSize()];
        this.findings = new Finding[rows.size()];
        Arrays.setAll(renderedPositions, row -> rows.get(row).position(list.comparison().afterLastPost));
        Arrays.fill(storedPositions, -1);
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

    Finding finding(int row) {
        return requireNonNullElse(findings[row], Finding.UNCLEAR);
    }

    boolean isUndecided(int row) {
        return findings[row] == null;
    }

    /** Marks an element as matched, so that no other row is paired with it. */
    void take(int position) {
        taken[position] = true;
    }

    boolean isTaken(int position) {
        return taken[position];
    }

    void pair(int row, int position, Finding finding) {
        storedPositions[row] = position;
        taken[position] = true;
        findings[row] = finding;
    }

    void markMissing(int row, Finding finding) {
        findings[row] = finding;
    }

    /** Whether the element at a position is as the row showed it. */
    boolean isAsRenderedAt(int row, int position) {
        return list.comparison().isAsRendered(rows.get(row), list.storedRow(position));
    }

    /** Whether it makes no difference which of two rows that look the same is which. */
    boolean areLookalikesEqual() {
        return rows.isEmpty() || list.isWhole(rows.get(0));
    }

    /** Pairs each row that is left with the element at its position, if all of those are as rendered. Tells whether they are. */
    boolean pairIfUnchanged() {
        boolean inPlace = (!list.rendered().is(FieldFlag.COMPLETE) || rows.size() == list.storedSize())
                && (!list.isUnordered() || areLookalikesEqual());
        // The comparison of an outer row has let a set have any order.
        boolean compared = list.change().origin() == ValueOrigin.STORED_AS_RENDERED
                && !(list.stored().value() instanceof Set);
        for (int row = 0; row < renderedPositions.length; row++) {
            int position = renderedPositions[row];
            if (isUndecided(row)
                    && !(inPlace
                            && position < taken.length
                            && !taken[position]
                            && (compared || isAsRenderedAt(row, position)))) {
                return false;
            }
        }
        for (int row = 0; row < renderedPositions.length; row++) {
            if (isUndecided(row)) {
                pair(row, renderedPositions[row], Finding.AS_RENDERED);
            }
        }
        return true;
    }
}
