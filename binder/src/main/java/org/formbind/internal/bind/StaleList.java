package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Display;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.Style;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Holds the rows of a list against what the page showed: which stored row each one is now, and what follows if none is. */
final class StaleList {
    private final Binding binding;
    private final Staleness staleness;
    private final Shape element;
    private final Spot at;
    private final List<?> elements;
    private final Roster roster;
    private final List<Shown> rows;
    private final @Nullable Line[] lines;

    StaleList(Binding binding, Shape element, Spot at, List<?> elements, Roster roster) {
        this.binding = binding;
        this.staleness = binding.staleness;
        this.element = element;
        this.at = at;
        this.elements = elements;
        this.roster = roster;
        this.rows = staleness.likeness.rowsOf(requireNonNull(at.shown()));
        this.lines = new Line[rows.size()];
    }

    /** Gives each posted row its origin, and tells which of the other elements the user removed. */
    IntPredicate match() {
        Alignment alignment = new Alignment(staleness, element, at, elements, rows);
        for (Line line : roster.lines) {
            line.base = line.shown == null ? -1 : line.shown.position(staleness.kept);
            int row = alignment.rowAt(line.base);
            if (row >= 0) {
                lines[row] = line;
            }
        }
        matchIds(alignment);
        alignment.complete();
        boolean[] removed = new boolean[elements.size()];
        boolean unclear = false;
        for (int i = 0; i < rows.size(); i++) {
            Line line = lines[i];
            if (line != null) {
                settlePosted(line, alignment, i);
                unclear |= alignment.certainty(i) == Alignment.Certainty.LOOKALIKE && roster.isReordered();
            } else if (roster.whole && alignment.certainty(i).isPlaced()) {
                int origin = alignment.origin(i);
                Likeness.Stored stored = new Likeness.Stored(
                        origin, elements.get(origin), element, at.rule.element(origin), rows.get(i));
                removed[origin] = staleness.settleRemoved(
                        roster, at, rows.get(i), stored, alignment.certainty(i) == Alignment.Certainty.SURE);
            } else if (roster.whole) {
                unclear |= alignment.certainty(i) == Alignment.Certainty.LOOKALIKE
                        || alignment.missing(i) == Staleness.Missing.UNCLEAR;
            }
        }
        if (unclear) {
            binding.errors.conflict(at, element, Mistake.ROWS_UNCLEAR, "");
        }
        return position -> removed[position];
    }

    /** A posted row has been matched by its id. One that was removed is known by the print of its id. */
    private void matchIds(Alignment alignment) {
        BeanShape bean = element.unwrapped().asBean();
        if (bean == null || bean.id() == null) {
            return;
        }
        Map<Long, Integer> unclaimed = new HashMap<>();
        for (int position = 0; position < elements.size(); position++) {
            String id = Display.id(bean, OptionalShape.unwrap(elements.get(position)));
            if (roster.isClaimed(position)) {
                alignment.take(position);
            } else if (!id.isEmpty()) {
                unclaimed.put(Prints.of(Style.KEY, id), position);
                if (!staleness.isDraft()) {
                    alignment.take(position);
                }
            }
        }
        for (int i = 0; i < rows.size(); i++) {
            Line line = lines[i];
            long print = rows.get(i).printOf(bean.id().fieldName(), staleness.kept);
            if (line != null && line.origin >= 0) {
                alignment.pin(i, line.origin);
            } else if (Prints.styleOf(print) == Style.KEY && !Prints.matches(print, "")) {
                Node posted = line == null
                        ? null
                        : line.row().valueNode().member(bean.id().fieldName());
                boolean other = posted != null && !Prints.matches(print, posted.text());
                Integer origin = other ? null : unclaimed.remove(print);
                alignment.pin(i, origin == null ? -1 : origin);
                // A row with an id that the page did not give it is no stale one.
                lines[i] = other ? null : line;
            }
        }
    }

    private void settlePosted(Line line, Alignment alignment, int i) {
        Alignment.Certainty certainty = alignment.certainty(i);
        if (line.origin >= 0) {
            return;
        }
        if (certainty == Alignment.Certainty.MISSING) {
            staleness.settleMissing(line, element, alignment.missing(i));
        } else if (certainty == Alignment.Certainty.LOOKALIKE
                && staleness.isEdited(line.shown, line.row().valueNode())) {
            line.fate = Line.Fate.ORPHANED;
            line.mistake = Mistake.ROWS_UNCLEAR;
        } else {
            roster.claim(line, alignment.origin(i));
            line.asShown = alignment.isAsShown(i);
            line.doubted = certainty == Alignment.Certainty.LIKELY;
        }
    }
}
