package org.formbind.internal.bind;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Refusals;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.DataBinder;

/** Binds lists, sets and arrays. */
final class ListBinder {
    private final Binding binding;
    private final ListShape shape;
    private final Shape element;
    private final Spot at;
    private final List<?> stored;

    ListBinder(Binding binding, ListShape shape, Spot at) {
        this.binding = binding;
        this.shape = shape;
        this.element = shape.element();
        this.at = at;
        this.stored = ListShape.elementsOf(at.current());
    }

    void read() {
        Node node = at.node;
        PostedRows posted = binding.reading.elements(node);
        if (posted == null) {
            binding.errors.reject(at, shape, Mistake.NO_LIST);
            return;
        }
        binding.offers.checkValues(shape, at, posted);
        posted = node.hasText() ? new ListText(binding, shape, at).rowsIn(posted) : posted;
        if (posted == null || (posted.rows().isEmpty() && !posted.whole())) {
            return;
        }
        if (node.kind() == Node.Kind.NULL && at.current() == null) {
            at.set(null);
            return;
        }
        Roster roster = new Roster(at, posted, stored.size(), posted.whole() && !binding.isExpired());
        binding.offers.rows.check(element, at, roster, posted.named());
        boolean options =
                posted.named() == 0 && at.shown() != null && at.shown().is(Flag.CHOICES) && binding.staleness.knows(at);
        StaleOptions chosen = options ? new StaleOptions(binding, shape, at, stored, roster) : null;
        IntPredicate isRemoved =
                chosen != null ? chosen.match() : new StoredRows(binding, element, at, stored, roster).match();
        // A row that the post may not change cannot be removed either.
        roster.keepUnless(
                position -> isRemoved.test(position) && binding.admits(element, at.element(position, position, node)));
        List<Line> lines = readRows(roster.arrange(roster.whole), posted, options);
        roster.report(at, lines);
        at.remark().storedOptions = chosen == null ? null : chosen.storedPrints();
        if (binding.isExpired() && node.hasText()) {
            at.reject(List.of());
        } else if (!binding.isExpired()) {
            at.defer(() -> write(lines));
        }
    }

    private List<Line> readRows(List<Line> arranged, PostedRows posted, boolean options) {
        List<Line> lines = new ArrayList<>(arranged.size());
        boolean pads = binding.isStock() && !posted.whole() && !binding.staleness.knowsRows(at);
        int position = 0;
        for (Line line : arranged) {
            int wanted = pads && line.origin < 0 ? Tokens.position(line.row().token()) : -1;
            // Spring fills a gap between subscripts with new elements.
            for (;
                    wanted < Math.min(binding.rules.growth(), DataBinder.DEFAULT_AUTO_GROW_COLLECTION_LIMIT)
                            && position < wanted;
                    position++) {
                lines.add(Line.ofStored(-1));
            }
            if (line.origin >= 0) {
                line.place(stored.get(line.origin));
            }
            if (line.posted == null || (options && line.origin >= 0) || readRow(line, position, posted.named() == 0)) {
                lines.add(line);
                position += line.isOnPageAlone() ? 0 : 1;
            }
        }
        if (position > Math.max(stored.size(), binding.rules.growth())) {
            throw Refusals.tooLarge(
                    binding.describe(at) + " has more than " + binding.rules.growth() + " rows",
                    "the binder's autoGrowCollectionLimit");
        }
        return lines;
    }

    /** Tells whether the row counts, in the collection or on the page. */
    private boolean readRow(Line line, int position, boolean unnamed) {
        Node node = line.row().valueNode();
        if (line.fate == Line.Fate.BOUND
                && line.origin < 0
                && (binding.isExpired() || BlankRow.isBlank(binding, element, line.row()))) {
            line.fate = Line.Fate.UNSAVED;
        }
        Spot row = at.element(position, line.origin, unnamed ? binding.offers.exempt(node) : node);
        if (line.origin < 0
                && line.fate == Line.Fate.BOUND
                && !(binding.admits(element, row) && (unnamed || binding.mayGrow(element, row)))) {
            return false;
        }
        row.foreign = line.foreign
                && binding.target.existing() != null
                && !line.isFresh()
                && !node.isJson()
                && !line.isOnPageAlone();
        new RowReader(binding, element).read(line, row, line.origin < 0 ? null : stored.get(line.origin));
        if (unnamed && row.rejected && element.unwrapped().asBean() != null) {
            // An option that names no entity would be a null among them.
            line.fate = Line.Fate.UNSAVED;
        }
        return true;
    }

    private void write(List<Line> lines) {
        List<@Nullable Object> content = new ArrayList<>(lines.size());
        for (Line line : lines) {
            if (line.isOnPageAlone()) {
                line.placed = false;
                continue;
            }
            Spot row = line.spot;
            Object held =
                    line.origin >= 0 ? stored.get(line.origin) : row == null ? element.defaults() : element.absent();
            if (row != null) {
                row.write(binding.journal);
            }
            line.place(row == null ? held : row.valueOr(held));
            content.add(line.placedAs);
        }
        Object filled = shape.fill(at.current(), content);
        at.set(filled);
        if (!(filled instanceof ArrayList)
                && filled instanceof Collection<?> collection
                && collection.size() < content.size()) {
            leaveOutMerged(lines, collection);
        }
    }

    /** A set holds equal rows once. The others stay on the page alone. */
    private static void leaveOutMerged(List<Line> lines, Collection<?> filled) {
        Set<@Nullable Object> held = Collections.newSetFromMap(new IdentityHashMap<>());
        held.addAll(filled);
        for (Line line : lines) {
            if (line.placed && !held.remove(line.placedAs)) {
                line.placed = false;
            }
        }
    }
}
