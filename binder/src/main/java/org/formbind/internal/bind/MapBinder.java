package org.formbind.internal.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.formbind.internal.name.Companion;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shape.Entries;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.text.Words;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Binds maps. */
final class MapBinder {
    private final Binding binding;
    private final MapShape shape;
    private final Spot at;
    private final List<Object> keys;
    private final List<?> values;

    MapBinder(Binding binding, MapShape shape, Spot at) {
        this.binding = binding;
        this.shape = shape;
        this.at = at;
        Map<?, ?> stored = at.current() instanceof Map<?, ?> map ? map : Map.of();
        this.keys = new ArrayList<>(stored.keySet());
        this.values = new ArrayList<>(stored.values());
    }

    void read() {
        Node node = at.node;
        PostedRows posted = binding.reading.entries(shape, node);
        if (posted == null || (node.hasText() && node.read(Companion.EXACT) != null)) {
            readWhole();
            return;
        }
        binding.offers.checkValues(shape, at, posted);
        if (posted.rows().isEmpty() && !posted.whole()) {
            return;
        }
        if (node.kind() == Node.Kind.NULL && at.current() == null) {
            at.set(null);
            return;
        }
        Roster roster = new Roster(at, posted, keys.size(), posted.whole() && !binding.isExpired());
        binding.offers.rows.check(shape.value(), at, roster, posted.named());
        new MapKeys(binding, shape, at, keys, roster).read(posted.distinct());
        IntPredicate isRemoved = binding.staleness.knowsRows(at)
                ? new StaleMap(binding, shape, at, keys, values, roster).match()
                : position -> true;
        // An entry that the post may not change cannot be removed either.
        roster.keepUnless(position -> isRemoved.test(position)
                && binding.admits(shape.value(), at.row(keys.get(position), keys.get(position), node)));
        List<Line> lines = roster.arrange(roster.whole);
        Map<Object, Line> held = holdKeys(lines);
        lines.removeIf(line -> line.posted != null && !readRow(line, held));
        roster.report(at, lines);
        if (!binding.isExpired()) {
            at.defer(() -> write(lines));
        }
    }

    /** One text for the whole map, which takes an editor or a converter. */
    private void readWhole() {
        if (shape.codec() == null && at.rule.editor(shape) == null) {
            binding.offers.checkValue(shape, at);
            binding.errors.reject(at, shape, Mistake.NO_MAP);
        } else if (binding.admitsWhole(shape, at)) {
            binding.scalars.read(shape, at);
            at.defer(() -> {
                if (at.current() != null && at.isSet() && at.valueOr(null) instanceof Map<?, ?> read) {
                    at.set(shape.fill(at.current(), Entries.of(read)));
                }
            });
        }
    }

    /**
     * The stored entries that keep their keys, so that no other row can take one. While any key is wrong they all do, so that
     * none loses its object before the user has corrected it.
     */
    private Map<Object, Line> holdKeys(List<Line> lines) {
        if (keys.isEmpty()) {
            return Map.of();
        }
        Map<Object, Line> held = MapShape.keyedLike(at.current(), 0);
        lines.stream().filter(line -> line.posted == null).forEach(line -> held.put(keys.get(line.origin), line));
        for (Line line : lines) {
            if (line.mistake == null
                    && line.key != null
                    && held.containsKey(line.key)
                    && line.fate == Line.Fate.BOUND
                    && mayRename(line)) {
                line.mistake = Mistake.DUPLICATE_KEY;
            }
        }
        boolean holdRenames =
                binding.isExpired() || lines.stream().anyMatch(line -> line.mistake != null && line.origin >= 0);
        for (Line line : lines) {
            if (line.posted != null && line.origin >= 0 && (holdRenames || !mayRename(line))) {
                held.put(keys.get(line.origin), line);
            }
        }
        lines.stream().filter(line -> line.origin >= 0).forEach(line -> line.place(keys.get(line.origin)));
        return held;
    }

    private boolean mayRename(Line line) {
        Object former = line.origin < 0 ? null : keys.get(line.origin);
        return binding.rules.guard() == null
                || line.key == null
                || line.key.equals(former)
                || binding.admits(
                        shape.value(), at.row(line.key, former, line.row().valueNode()));
    }

    /** Tells whether the row counts, in the map or on the page. */
    private boolean readRow(Line line, Map<Object, Line> held) {
        Node keyNode = line.row().keyNode();
        Object former = line.origin < 0 ? null : keys.get(line.origin);
        if (former == null && line.fate == Line.Fate.BOUND && binding.isExpired()) {
            line.fate = Line.Fate.UNSAVED;
        }
        Object key = keyFor(line, former, held);
        Object subscript = key != null ? key : line.key != null ? line.key : keyNode.text();
        Spot row = at.row(subscript, former, line.row().valueNode());
        if (former == null && !binding.admits(shape.value(), row)) {
            return false;
        }

        Mistake mistake = line.fate == Line.Fate.BOUND ? line.mistake : null;
        if (mistake != null) {
            Words words = binding.errors.words;
            Supplier<String> message = () -> mistake == Mistake.MISMATCH
                    ? shape.keyCodec().hint(keyNode.text(), words)
                    : words.get(mistake.word);
            line.keySpot = row.beside(keyNode);
            binding.errors.reject(line.keySpot, shape.key(), mistake, message, null);
        }
        new RowReader(binding, shape.value()).read(line, row, former == null ? null : values.get(line.origin));
        line.key = key;
        return true;
    }

    /** The key under which the row goes into the map, or null if it stays on the page alone. */
    private static @Nullable Object keyFor(Line line, @Nullable Object former, Map<Object, Line> held) {
        if (line.isOnPageAlone()) {
            return null;
        }
        if (former != null && line.equals(held.get(former))) {
            return former;
        }
        return line.mistake != null || line.key == null || (!held.isEmpty() && held.containsKey(line.key))
                ? null
                : line.key;
    }

    private void write(List<Line> lines) {
        Entries content = new Entries(lines.size());
        for (Line line : lines) {
            Spot row = line.spot;
            Object key = row == null ? keys.get(line.origin) : line.key;
            Object held = line.origin >= 0
                    ? values.get(line.origin)
                    : row != null && row.node.isEmpty()
                            ? shape.value().empty()
                            : shape.value().absent();
            if (row != null) {
                row.write(binding.journal);
            }
            if (key == null && row != null) {
                line.placed = false;
            } else {
                content.add(key, row == null ? held : row.valueOr(held));
                line.place(key);
            }
        }
        at.set(shape.fill(at.current(), content));
    }
}
