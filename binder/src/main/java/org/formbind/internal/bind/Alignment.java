package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.Shown;
import org.jspecify.annotations.Nullable;

/**
 * Works out which stored element each row of the page is now, from the prints of its controls. It goes from the surest
 * evidence to the weakest: nothing has changed; the same values; most of the same values; the same place between known rows.
 */
final class Alignment {
    /** How many comparisons may be spent on rows that differ only in their nested collections. */
    private static final int MOST_COMPARISONS = 1_000_000;

    /** How sure it is that a row is an element. */
    enum Certainty {
        MISSING,
        SURE,
        /** It stands in the row's place, with other values. */
        LIKELY,
        /** It is one of several that look like the row, and their number has changed. */
        LOOKALIKE;

        boolean isPlaced() {
            return this == SURE || this == LIKELY;
        }
    }

    private final Staleness staleness;
    private final Shape element;
    private final Spot at;
    private final List<?> elements;
    private final List<Shown> rows;
    private final int[] origins;
    private final Certainty[] certainties;
    private final Staleness.@Nullable Missing[] reasons;
    private final boolean[] taken;
    private final int[] rowGaps;
    private final int[] elementGaps;
    private int comparisons;

    Alignment(Staleness staleness, Shape element, Spot at, List<?> elements, List<Shown> rows) {
        this.staleness = staleness;
        this.element = element;
        this.at = at;
        this.elements = elements;
        this.rows = rows;
        this.origins = new int[rows.size()];
        this.certainties = new Certainty[rows.size()];
        this.reasons = new Staleness.Missing[rows.size()];
        this.rowGaps = new int[rows.size()];
        this.elementGaps = new int[elements.size()];
        this.taken = new boolean[elements.size()];
        Arrays.fill(origins, -1);
        Arrays.fill(certainties, Certainty.MISSING);
    }

    int origin(int row) {
        return origins[row];
    }

    Certainty certainty(int row) {
        return certainties[row];
    }

    Staleness.Missing missing(int row) {
        return requireNonNullElse(reasons[row], Staleness.Missing.UNCLEAR);
    }

    /** Keeps an element from being matched by its looks. */
    void take(int position) {
        taken[position] = true;
    }

    /** Settles a row by its id. With -1, no element has that id. */
    void pin(int row, int origin) {
        if (origin < 0) {
            reasons[row] = Staleness.Missing.REMOVED;
        } else {
            pair(row, origin, Certainty.SURE);
        }
    }

    /** Settles the other rows. */
    void complete() {
        if (isUnchanged()) {
            for (int row = 0; row < rows.size(); row++) {
                if (isOpen(row)) {
                    pair(row, positionOf(row), Certainty.SURE);
                }
            }
            return;
        }
        RowPrints prints = new RowPrints(staleness.likeness, element, at, elements, rows);
        List<Group> unequal = matchEqual(prints);
        findGaps();
        for (Group group : unequal) {
            byGap(group).values().stream().filter(Group::isEven).forEach(part -> pairInOrder(part, Certainty.SURE));
        }
        // Which of two equal single values is which makes no difference.
        Certainty ofLookalikes = element.unwrapped().isLeaf() ? Certainty.SURE : Certainty.LOOKALIKE;
        for (Group group : unequal) {
            Group left = open(group);
            pairInOrder(left, ofLookalikes);
            if (!left.elements.isEmpty() && ofLookalikes == Certainty.LOOKALIKE) {
                left.rows.stream().filter(this::isOpen).forEach(row -> reasons[row] = Staleness.Missing.UNCLEAR);
            }
        }
        prints.similar(this::isOpen, position -> !taken[position])
                .forEach((row, origin) -> pair(row, origin, Certainty.SURE));
        findGaps();
        byGap(open(new Group(upTo(rows.size()), upTo(elements.size()))))
                .values()
                .forEach(gap -> matchByPlace(gap, prints));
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

    private boolean isUnchanged() {
        boolean sameSize = !requireNonNull(at.shown).is(Flag.COMPLETE) || rows.size() == elements.size();
        for (int row = 0; row < rows.size(); row++) {
            int position = positionOf(row);
            if (isOpen(row) && !(sameSize && position < elements.size() && !taken[position] && shows(row, position))) {
                return false;
            }
        }
        return true;
    }

    /** Pairs the rows with the elements that look the same, and returns the groups in which their numbers differ. */
    private List<Group> matchEqual(RowPrints prints) {
        Map<Long, Map<Long, Group>> alike = new LinkedHashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            if (isOpen(row) && prints.tellsAnything(row)) {
                alike.computeIfAbsent(prints.classOfRow(row), unused -> new LinkedHashMap<>(2))
                        .computeIfAbsent(prints.signature(row), unused -> new Group())
                        .rows
                        .add(row);
            }
        }
        for (int position = 0; position < elements.size(); position++) {
            for (Group group : taken[position]
                    ? List.<Group>of()
                    : alike.getOrDefault(prints.classOfElement(position), Map.of())
                            .values()) {
                if (comparisons++ >= MOST_COMPARISONS || shows(group.rows.get(0), position)) {
                    group.elements.addAll(comparisons > MOST_COMPARISONS ? List.of() : List.of(position));
                    break;
                }
            }
        }
        List<Group> groups =
                alike.values().stream().flatMap(some -> some.values().stream()).toList();
        groups.stream().filter(Group::isEven).forEach(group -> pairInOrder(group, Certainty.SURE));
        return groups.stream()
                .filter(group -> !group.isEven() && !group.elements.isEmpty())
                .toList();
    }

    /** For the rows and elements that are left between the same two known rows. */
    private void matchByPlace(Group whole, RowPrints prints) {
        Group gap = requireNonNull(at.shown).is(Flag.COMPLETE) ? whole : atShownPositions(whole);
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
                pair(row, position, Certainty.SURE);
            } else if (gap.isEven() && !blank) {
                pair(row, position, Certainty.LIKELY);
            }
        }
        boolean unclear = gap.elements.stream().anyMatch(position -> !taken[position]);
        int lastKnown = IntStream.range(0, gap.rows.isEmpty() ? 0 : rows.size())
                .map(i -> rows.size() - 1 - i)
                .filter(row -> origins[row] >= 0)
                .findFirst()
                .orElse(-1);
        for (int row : gap.rows) {
            reasons[row] = unclear
                    ? Staleness.Missing.UNCLEAR
                    : elements.isEmpty()
                            ? Staleness.Missing.ALL
                            : row > lastKnown ? Staleness.Missing.LAST : Staleness.Missing.AMID;
        }
    }

    /** Where the page showed only some rows, the elements that it left out are no candidates. */
    private Group atShownPositions(Group gap) {
        Set<Integer> positions = gap.rows.stream().map(this::positionOf).collect(Collectors.toSet());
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
            if (origins[row] >= 0) {
                last = origins[row];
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
                group.rows.stream().filter(this::isOpen).toList(),
                group.elements.stream().filter(position -> !taken[position]).toList());
    }

    private void pairInOrder(Group group, Certainty certainty) {
        for (int i = 0; i < Math.min(group.rows.size(), group.elements.size()); i++) {
            pair(group.rows.get(i), group.elements.get(i), certainty);
        }
    }

    private void pair(int row, int origin, Certainty certainty) {
        origins[row] = origin;
        certainties[row] = certainty;
        taken[origin] = true;
    }

    private boolean isOpen(int row) {
        return origins[row] < 0 && reasons[row] == null;
    }

    private int positionOf(int row) {
        return rows.get(row).position(staleness.kept);
    }

    private boolean shows(int row, int position) {
        return staleness.likeness.shows(
                rows.get(row), element, elements.get(position), at.rule.row(position, position));
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
