package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.Shown;

/**
 * Completes an {@link Alignment} where someone has changed the collection. It goes from the surest evidence to the weakest: the
 * same values; most of the same values; the same place between known rows.
 */
final class Rematch {
    /** How many comparisons may be spent on rows that differ only in their nested collections. */
    private static final int MOST_COMPARISONS = 1_000_000;

    private final Alignment alignment;
    private final Staleness staleness;
    private final Shape element;
    private final Spot at;
    private final List<?> elements;
    private final List<Shown> rows;
    private final int[] rowGaps;
    private final int[] elementGaps;
    private int comparisons;

    Rematch(Alignment alignment, Staleness staleness, Shape element, Spot at, List<?> elements, List<Shown> rows) {
        this.alignment = alignment;
        this.staleness = staleness;
        this.element = element;
        this.at = at;
        this.elements = elements;
        this.rows = rows;
        this.rowGaps = new int[rows.size()];
        this.elementGaps = new int[elements.size()];
    }

    void run() {
        RowPrints prints = new RowPrints(staleness.likeness, element, at, elements, rows);
        if (!staleness.merging) {
            matchFilledIn(prints);
        }
        List<Group> unequal = matchEqual(prints);
        findGaps();
        for (Group group : unequal) {
            byGap(group).values().stream()
                    .filter(Group::isEven)
                    .forEach(part -> pairInOrder(part, Alignment.Certainty.SURE));
        }
        // Which of two equal single values is which makes no difference.
        Alignment.Certainty ofLookalikes =
                element.unwrapped().isLeaf() ? Alignment.Certainty.SURE : Alignment.Certainty.LOOKALIKE;
        for (Group group : unequal) {
            Group left = open(group);
            pairInOrder(left, ofLookalikes);
            if (!left.elements.isEmpty() && ofLookalikes == Alignment.Certainty.LOOKALIKE) {
                left.rows.stream()
                        .filter(alignment::isOpen)
                        .forEach(row -> alignment.explain(row, Staleness.Missing.UNCLEAR));
            }
        }
        prints.similar(alignment::isOpen, position -> !alignment.isTaken(position))
                .forEach((row, origin) -> alignment.pair(row, origin, Alignment.Certainty.SURE));
        findGaps();
        Collection<Group> gaps = byGap(open(new Group(upTo(rows.size()), upTo(elements.size())))).values().stream()
                .map(gap -> requireNonNull(at.shown()).is(Flag.COMPLETE) ? gap : atShownPositions(gap))
                .toList();
        gaps.forEach(gap -> matchByPlace(gap, prints));
        explainMissing(gaps.stream().anyMatch(gap -> !open(gap).elements.isEmpty()));
    }

    /** {@code strangers} says that some element is no row's, so that any row may have been moved and changed into it. */
    private void explainMissing(boolean strangers) {
        boolean last = true;
        for (int row = rows.size() - 1; row >= 0; row--) {
            last &= alignment.origin(row) < 0;
            if (alignment.isOpen(row)) {
                alignment.explain(
                        row,
                        strangers
                                ? Staleness.Missing.UNCLEAR
                                : elements.isEmpty()
                                        ? Staleness.Missing.ALL
                                        : last ? Staleness.Missing.LAST : Staleness.Missing.AMID);
            }
        }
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
     * For a page whose handler filled in values and appended blank rows. Such a blank row looks like a stored one before it was
     * filled in, and is surely not that one only if a known row stands between them.
     */
    private void matchFilledIn(RowPrints prints) {
        int size = elements.size();
        boolean fits = rows.size() > size
                && IntStream.range(0, rows.size())
                        .allMatch(row -> alignment.isOpen(row)
                                && alignment.positionOf(row) == row
                                && (row < size
                                        ? !alignment.isTaken(row) && prints.agrees(row, row, true)
                                        : staleness.likeness.isBlank(rows.get(row), element)));
        int filled = IntStream.range(0, fits ? size : 0)
                .filter(row -> !prints.agrees(row, row, false))
                .findFirst()
                .orElse(-1);
        if (filled >= 0) {
            boolean sure = IntStream.range(0, size).noneMatch(position -> prints.agrees(size, position, false))
                    || IntStream.range(filled, size)
                            .anyMatch(row -> prints.agrees(row, row, false) && !prints.agrees(size, row, false));
            IntStream.range(0, size)
                    .forEach(row -> alignment.pair(
                            row, row, (sure || row < filled) ? Alignment.Certainty.SURE : Alignment.Certainty.LIKELY));
        }
    }

    /** Pairs the rows with the elements that look the same, and returns the groups in which their numbers differ. */
    private List<Group> matchEqual(RowPrints prints) {
        Map<Long, Map<Long, Group>> alike = new LinkedHashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            if (alignment.isOpen(row) && prints.tellsAnything(row)) {
                alike.computeIfAbsent(prints.classOfRow(row), unused -> new LinkedHashMap<>(2))
                        .computeIfAbsent(prints.signature(row), unused -> new Group())
                        .rows
                        .add(row);
            }
        }
        for (int position = 0; position < elements.size(); position++) {
            for (Group group : alignment.isTaken(position)
                    ? List.<Group>of()
                    : alike.getOrDefault(prints.classOfElement(position), Map.of())
                            .values()) {
                if (comparisons++ >= MOST_COMPARISONS || alignment.shows(group.rows.get(0), position)) {
                    group.elements.addAll(comparisons > MOST_COMPARISONS ? List.of() : List.of(position));
                    break;
                }
            }
        }
        List<Group> groups =
                alike.values().stream().flatMap(some -> some.values().stream()).toList();
        groups.stream().filter(Group::isEven).forEach(group -> pairInOrder(group, Alignment.Certainty.SURE));
        return groups.stream()
                .filter(group -> !group.isEven() && !group.elements.isEmpty())
                .toList();
    }

    /** For the rows and elements that are left between the same two known rows. */
    private void matchByPlace(Group gap, RowPrints prints) {
        for (int i = 0; i < Math.min(gap.rows.size(), gap.elements.size()); i++) {
            int row = gap.rows.get(i);
            int position = gap.elements.get(i);
            boolean filled = prints.agrees(row, position, !staleness.merging);
            boolean blank = !staleness.merging
                    && prints.tellsAnything(row)
                    && staleness.likeness.isBlank(rows.get(row), element);
            if (filled
                    && (gap.isEven()
                            || (gap.rows.size() > gap.elements.size()
                                    && !staleness.merging
                                    && prints.tellsAnything(row)))) {
                alignment.pair(row, position, Alignment.Certainty.SURE);
            } else if (gap.isEven() && !blank) {
                alignment.pair(row, position, Alignment.Certainty.LIKELY);
            }
        }
    }

    /** Where the page showed only some rows, the elements that it left out are no candidates. */
    private Group atShownPositions(Group gap) {
        Set<Integer> positions = gap.rows.stream().map(alignment::positionOf).collect(Collectors.toSet());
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
        boolean[] known = new boolean[elements.size()];
        int last = -1;
        for (int row = 0; row < rows.size(); row++) {
            rowGaps[row] = last;
            if (alignment.origin(row) >= 0) {
                last = alignment.origin(row);
                known[last] = true;
            }
        }
        last = -1;
        for (int position = 0; position < elements.size(); position++) {
            elementGaps[position] = last;
            last = known[position] ? position : last;
        }
    }

    private Group open(Group group) {
        return new Group(
                group.rows.stream().filter(alignment::isOpen).toList(),
                group.elements.stream()
                        .filter(position -> !alignment.isTaken(position))
                        .toList());
    }

    private void pairInOrder(Group group, Alignment.Certainty certainty) {
        for (int i = 0; i < Math.min(group.rows.size(), group.elements.size()); i++) {
            alignment.pair(group.rows.get(i), group.elements.get(i), certainty);
        }
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
