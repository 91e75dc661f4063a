package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shown.Shown;

/** Holds the rows of a map against what the page showed. The keys have matched them to their entries already. */
record StaleMap(Binding binding, MapShape shape, Spot at, List<Object> keys, List<?> values, Roster roster) {
    /** Settles the rows whose entries are gone, and tells which of the entries that were not posted the user removed. */
    IntPredicate match() {
        Staleness staleness = binding.staleness;
        Likeness likeness = staleness.likeness;
        Set<Shown> posted = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Line line : roster.lines) {
            posted.add(line.shown);
            line.base = line.shown == null ? -1 : line.shown.position(staleness.kept);
            if (line.base >= 0 && line.origin < 0 && line.fate == Line.Fate.BOUND) {
                staleness.settleMissing(
                        line, shape.value(), keys.isEmpty() ? Staleness.Missing.ALL : Staleness.Missing.LAST);
            }
        }
        Map<Long, Shown> removed = new HashMap<>();
        for (Shown row : roster.whole ? likeness.rowsOf(requireNonNull(at.shown())) : List.<Shown>of()) {
            if (!posted.contains(row)) {
                removed.put(likeness.keyPrint(row), row);
            }
        }
        return position -> {
            Object key = keys.get(position);
            Shown row = removed.isEmpty() ? null : removed.get(likeness.keyPrint(shape, key));
            return row != null
                    && staleness.settleRemoved(
                            roster,
                            at,
                            row,
                            new Likeness.Stored(
                                    position,
                                    values.get(position),
                                    shape.value(),
                                    at.rule.row(key, key),
                                    row.child(Names.VALUE)),
                            true);
        };
    }
}
