package org.formbind.internal.conflict;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.formbind.internal.conflict.RowAlignment.Finding;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;

/**
 * Matches the rows that have no id, once someone has changed the collection. The rules go from the surest to the weakest:
 *
 * <ol>
 *   <li>The element has all the values that the row showed.
 *   <li>It has all the values that were posted for the row, because an earlier post of this page has saved them.
 *   <li>It has half of the values that the row showed, and one of those is in no other row.
 *   <li>It stands between the same two known rows. An edit of it is then a conflict.
 * </ol>
 */
final class ChangedRowsMatcher {
    private final RowAlignment alignment;
    private final ComparedCollection list;
    private final RenderedComparison comparison;
    private final List<RenderedField> rows;
    private final RowFingerprints fingerprints;

    /** For each row and each element: the nearest element before it whose row is known. Those with the same one share a gap. */
    private final int[] rowGaps;

    private final int[] elementGaps;

    ChangedRowsMatcher(RowAlignment alignment, ComparedCollection list, List<RenderedField> rows) {
        this.alignment = alignment;
        this.list = list;
        this.comparison = list.comparison();
        this.rows = rows;
        this.fingerprints = new RowFingerprints(list, rows);
        this.rowGaps = new int[rows.size()];
        this.elementGaps = new int[list.storedSize()];
    }

    /**
     * Applies the rules. Unless the page merges, the handler of the GET may have filled in values that were never
     * stored.
     */
    void run(Runnable beforeWeakerRules) {
        if (!list.merging()) {
            matchFilledIn();
        }
        matchLookalikes(matchEqual());
        beforeWeakerRules.run();
        if (comparison.isExhausted()) {
            return;
        }
        fingerprints
                .similar(alignment::isUndecided, position -> !alignment.isTaken(position))
                .forEach((row, position) -> alignment.pair(row, position, pairing(row, position)));
        findGaps();
        Collection<Group> gaps =
                byGap(undecidedOf(new Group(upTo(rows.size()), upTo(list.storedSize())))).values().stream()
                        .map(gap -> list.rendered().is(FieldFlag.COMPLETE) || list.isUnordered()
                                ? gap
                                : atRenderedPositions(gap))
                        .toList();
        gaps.forEach(this::matchByPlace);
        explainMissing(gaps.stream().anyMatch(gap -> !undecidedOf(gap).elements.isEmpty()));
    }

    /** For rows that look the same, where the collection now has more or fewer of them. */
    private void matchLookalikes(List<Group> groups) {
        findGaps();
        for (Group group : list.isUnordered() ? List.<Group>of() : groups) {
            byGap(undecidedOf(group)).values().stream()
                    .filter(Group::isEven)
                    .forEach(part -> pairInOrder(part, Finding.AS_RENDERED));
        }
        Finding finding = list.rowShape().unwrapped().isLeaf() ? Finding.AS_RENDERED : Finding.LOOKALIKE;
        for (Group group : groups) {
            Group left = undecidedOf(group);
            pairInOrder(left, finding);
            if (!left.elements.isEmpty() && finding == Finding.LOOKALIKE) {
                left.rows.stream()
                        .filter(alignment::isUndecided)
                        .forEach(row -> alignment.markMissing(row, Finding.UNCLEAR));
            }
        }
    }

    /** {@code anyUnmatched} says that some element is no row's, so that any row may have been moved and changed into it. */
    private void explainMissing(boolean anyUnmatched) {
        boolean last = true;
        for (int row = rows.size() - 1; row >= 0; row--) {
            last &= alignment.storedPosition(row) < 0;
            if (alignment.isUndecided(row)) {
                alignment.markMissing(
                        row, anyUnmatched ? Finding.UNCLEAR : last ? Finding.MISSING_AT_END : Finding.MISSING);
            }
        }
    }

    /** For a row that is known to be an element, and is not as rendered. */
    private Finding pairing(int row, int position) {
        boolean filled = !list.merging()
                && fingerprints.hasValuesOf(row, position, true)
                && !fingerprints.hasValuesOf(row, position, false);
        return filled ? Finding.FILLED_IN : Finding.CHANGED;
    }

    /** Some rows, and the elements that they may be. */
    private record Group(List<Integer> rows, List<Integer> elements) {
        Group() {
            this(new ArrayList<>(1), new ArrayList<>(1));
        }

        boolean isEven() {
            return rows.size() == elements.size();
        }
    }

    /**
     * Recognises a page whose handler filled in values and appended blank rows. The stored rows then stand at their
     * rendered positions. That is certain unless an appended blank row could be one of them.
     */
    private void matchFilledIn() {
        int size = list.storedSize();
        boolean fits = rows.size() > size
                && !list.isUnordered()
                && IntStream.range(0, rows.size())
                        .allMatch(row -> alignment.isUndecided(row)
                                && alignment.renderedPosition(row) == row
                                && (row < size
                                        ? !alignment.isTaken(row) && fingerprints.hasValuesOf(row, row, true)
                                        : comparison.wasRenderedBlank(rows.get(row), list.stored())));
        int filled = IntStream.range(0, fits ? size : 0)
                .filter(row -> !fingerprints.hasValuesOf(row, row, false))
                .findFirst()
                .orElse(-1);
        if (filled >= 0) {
            boolean sure =
                    IntStream.range(0, size).noneMatch(position -> fingerprints.hasValuesOf(size, position, false))
                            || IntStream.range(filled, size)
                                    .anyMatch(row -> fingerprints.hasValuesOf(row, row, false)
                                            && !fingerprints.hasValuesOf(size, row, false));
            IntStream.range(0, size)
                    .forEach(row ->
                            alignment.pair(row, row, (sure || row < filled) ? Finding.FILLED_IN : Finding.IN_PLACE));
        }
    }

    /**
     * Pairs the rows with the elements that look the same, and returns the groups in which their numbers differ. Only an element with
     * a row's hash is compared with it, so the work grows with the rows and not with their square.
     */
    private List<Group> matchEqual() {
        Map<Long, Group> bySignature = new LinkedHashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            if (alignment.isUndecided(row) && fingerprints.hasFingerprints(row)) {
                bySignature
                        .computeIfAbsent(fingerprints.signature(row), unused -> new Group())
                        .rows
                        .add(row);
            }
        }
        Collection<Group> groups = bySignature.values();
        Map<Long, Deque<Group>> byHash = groups.stream()
                .collect(Collectors.groupingBy(
                        group -> fingerprints.hashOfRow(group.rows.get(0)), Collectors.toCollection(ArrayDeque::new)));
        for (int position = 0; position < list.storedSize() && !comparison.isExhausted(); position++) {
            Deque<Group> candidates = byHash.get(fingerprints.hashOfElement(position));
            if (candidates != null && !alignment.isTaken(position)) {
                addToItsGroup(position, candidates);
            }
        }
        Predicate<Group> isClear = group ->
                group.isEven() && (group.rows.size() == 1 || !list.isUnordered() || alignment.areLookalikesEqual());
        groups.stream().filter(isClear).forEach(group -> pairInOrder(group, Finding.AS_RENDERED));
        return groups.stream()
                .filter(group -> !isClear.test(group) && !group.elements.isEmpty())
                .toList();
    }

    /**
     * Adds the element to the first group that it matches. A group goes to the back of the queue once it is tried, so rows that have kept
     * their order match at the first try.
     */
    private void addToItsGroup(int position, Deque<Group> candidates) {
        for (int tries = candidates.size(); tries > 0; tries--) {
            Group group = candidates.remove();
            candidates.add(group);
            if (alignment.isAsRenderedAt(group.rows.get(0), position)) {
                group.elements.add(position);
                return;
            }
        }
    }

    /** For the rows and elements that are left between the same two known rows. */
    private void matchByPlace(Group gap) {
        if (list.isUnordered() && gap.rows.size() + gap.elements.size() > 2) {
            return;
        }
        for (int i = 0; i < Math.min(gap.rows.size(), gap.elements.size()); i++) {
            int row = gap.rows.get(i);
            int position = gap.elements.get(i);
            boolean filled = fingerprints.hasValuesOf(row, position, !list.merging());
            boolean blank = !list.merging()
                    && fingerprints.hasFingerprints(row)
                    && comparison.wasRenderedBlank(rows.get(row), list.stored());
            if (filled
                    && (gap.isEven()
                            || (gap.rows.size() > gap.elements.size()
                                    && !list.merging()
                                    && fingerprints.hasFingerprints(row)))) {
                alignment.pair(row, position, pairing(row, position));
            } else if (gap.isEven() && !blank) {
                alignment.pair(row, position, Finding.IN_PLACE);
            }
        }
    }

    /** Where the page showed only some rows, the elements that it left out are no candidates. */
    private Group atRenderedPositions(Group gap) {
        Set<Integer> positions =
                gap.rows.stream().map(alignment::renderedPosition).collect(Collectors.toSet());
        return new Group(
                gap.rows, gap.elements.stream().filter(positions::contains).toList());
    }

    /** Splits a group by the nearest element before each member that is known for sure. */
    private Map<Integer, Group> byGap(Group group) {

        Map<Integer, Group> gaps = new LinkedHashMap<>();
        group.rows.forEach(row ->
                gaps.computeIfAbsent(rowGaps[row], unused -> new Group()).rows.add(row));
        group.elements.forEach(position -> gaps.computeIfAbsent(elementGaps[position], unused -> new Group())
                .elements
                .add(position));
        return gaps;
    }

    /** Notes for each row and element the nearest element before it that has its row. */
    private void findGaps() {
        if (list.isUnordered()) {
            return;
        }
        boolean[] known = new boolean[list.storedSize()];
        int last = -1;
        for (int row = 0; row < rows.size(); row++) {
            rowGaps[row] = last;
            if (alignment.storedPosition(row) >= 0) {
                last = alignment.storedPosition(row);
                known[last] = true;
            }
        }
        last = -1;
        for (int position = 0; position < list.storedSize(); position++) {
            elementGaps[position] = last;
            last = known[position] ? position : last;
        }
    }

    private Group undecidedOf(Group group) {
        return new Group(
                group.rows.stream().filter(alignment::isUndecided).toList(),
                group.elements.stream()
                        .filter(position -> !alignment.isTaken(position))
                        .toList());
    }

    private void pairInOrder(Group group, Finding finding) {
        for (int i = 0; i < Math.min(group.rows.size(), group.elements.size()); i++) {
            alignment.pair(group.rows.get(i), group.elements.get(i), finding);
        }
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
