package org.formbind.internal.bind;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.rows.PostedRow;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.Shown;
import org.jspecify.annotations.Nullable;

/** The posted rows of one collection beside its stored rows: which are the same, which stay, and in what order. */
final class Roster {
    final List<Line> lines;
    final boolean whole;
    /** The rows that the user removed, as the next page records them. */
    final List<Shown> removed = new ArrayList<>(0);

    private final boolean[] claimed;
    private final @Nullable Line[] staying;
    private boolean anyStaying;

    Roster(Spot at, PostedRows posted, int storedSize, boolean whole) {
        this.lines = new ArrayList<>(posted.rows().size());
        this.whole = whole;
        this.claimed = new boolean[storedSize];
        this.staying = new Line[storedSize];
        Shown collection = at.shown();
        for (PostedRow row : posted.rows()) {
            // A value under the collection's own name is offered by the collection's control.
            lines.add(new Line(
                    row,
                    collection == null || lines.size() >= posted.named()
                            ? null
                            : shownFor(collection, row, lines.size())));
        }
    }

    int storedSize() {
        return claimed.length;
    }

    boolean isClaimed(int position) {
        return claimed[position];
    }

    /** Notes for a redisplay the rows of its page, and those that the user removed. */
    void report(Spot at, List<Line> shown) {
        at.remark().lines = shown;
        at.remark().removed = removed;
    }

    void claim(Line line, int position) {
        line.origin = position;
        claimed[position] = true;
    }

    /** Keeps a stored row that the post does not hold. */
    Line keep(int position) {
        Line line = Line.ofStored(position);
        staying[position] = line;
        anyStaying = true;
        return line;
    }

    /** Keeps each stored row that the post does not hold, unless it is to be removed. */
    void keepUnless(IntPredicate isRemoved) {
        for (int position = 0; position < claimed.length; position++) {
            boolean settled = claimed[position] || staying[position] != null || (whole && isRemoved.test(position));
            // Asking may itself have kept the row, as one that is withheld.
            if (!settled && staying[position] == null) {
                keep(position);
            }
        }
    }

    /**
     * All rows in their final order. Stored rows keep the order that they have now, but for those that the user moved: these
     * and the new ones follow the row that they follow on the page.
     *
     * @param moves whether the order of the post is the user's wish
     */
    List<Line> arrange(boolean moves) {
        lines.removeIf(line -> line.fate == Line.Fate.DROPPED);
        if (claimed.length == 0 || (moves && isAsShown())) {
            return lines;
        }
        boolean[] fixed = unmoved(moves);
        List<Line> first = new ArrayList<>();
        List<@Nullable List<Line>> runs = new ArrayList<>(Collections.nCopies(claimed.length, null));
        int lastStored = lines.size() - 1;
        while (lastStored >= 0 && lines.get(lastStored).origin < 0) {
            lastStored--;
        }
        List<Line> last = new ArrayList<>();
        List<Line> run = first;
        for (int i = 0; i < lines.size(); i++) {
            if (fixed[i]) {
                run = new ArrayList<>(1);
                runs.set(lines.get(i).origin, run);
            }
            (i > lastStored || (!moves && !fixed[i]) ? last : run).add(lines.get(i));
        }
        for (int position = 0; position < claimed.length; position++) {
            Line stays = staying[position];
            first.addAll(stays != null ? List.of(stays) : requireNonNullElse(runs.get(position), List.of()));
        }
        first.addAll(last);
        return first;
    }

    /** Whether the user changed the order of the rows that the page showed. */
    boolean isReordered() {
        int last = -1;
        for (Line line : lines) {
            if (line.base >= 0 && line.base < last) {
                return true;
            }
            last = Math.max(last, line.base);
        }
        return false;
    }

    /** Whether nobody else has touched the collection, so that the order of the post is the whole answer. */
    private boolean isAsShown() {
        for (Line line : lines) {
            if (line.origin >= 0 && line.base >= 0 && line.base != line.origin) {
                return false;
            }
        }
        return !anyStaying;
    }

    /** The longest run of stored rows that the user left in their order. */
    private boolean[] unmoved(boolean moves) {
        boolean[] fixed = new boolean[lines.size()];
        int[] ends = new int[lines.size()];
        int[] previous = new int[lines.size()];
        int length = 0;
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).origin >= 0 && !moves) {
                fixed[i] = true;
            } else if (lines.get(i).origin >= 0) {
                int low = 0;
                for (int high = length; low < high; ) {
                    int middle = (low + high) >>> 1;
                    if (rank(ends[middle]) < rank(i)) {
                        low = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                previous[i] = low == 0 ? -1 : ends[low - 1];
                ends[low] = i;
                length = Math.max(length, low + 1);
            }
        }
        for (int i = length == 0 ? -1 : ends[length - 1]; i >= 0; i = previous[i]) {
            fixed[i] = true;
        }
        return fixed;
    }

    private int rank(int line) {
        return lines.get(line).base >= 0 ? lines.get(line).base : lines.get(line).origin;
    }

    /** A plain control may spell a map's key as the subscript, or as the rest of its name. */
    private static @Nullable Shown shownFor(Shown collection, PostedRow row, int likely) {
        if (!row.token().isEmpty() || row.key() == null) {
            Shown shown =
                    likely < collection.size() && collection.get(likely).key().equals(row.token())
                            ? collection.get(likely)
                            : collection.child(row.token());
            boolean ours = shown != null
                    && !shown.is(Flag.ROW)
                    && (Tokens.isFresh(row.token()) || row.token().equals(Shown.ADD));
            return shown == null || ours || shown.is(Flag.GHOST) ? null : shown;
        }
        String key = row.keyNode().text();
        Shown shown = collection.child(key);
        if (shown == null) {
            shown = collection;
            for (String segment : key.split("\\.", -1)) {
                shown = (shown == null || (shown.is(Flag.ROW) && !shown.equals(collection)))
                        ? null
                        : shown.child(segment);
            }
        }
        return shown == null || shown.is(Flag.ROW) || shown.member(Names.KEY) != null || key.startsWith(Shown.ADD)
                ? null
                : shown;
    }
}
