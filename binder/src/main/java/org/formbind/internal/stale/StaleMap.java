package org.formbind.internal.stale;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.state.RenderedField;
import org.springframework.util.function.SingletonSupplier;

/** Compares the rows of a map with what the page rendered. Their keys have matched them to their entries already. */
record StaleMap(ComparedCollection map) {

    /** Settles the rows whose entries are gone, and tells by position which of the other entries the user removed. */
    IntPredicate match() {
        RowMatches rows = map.rows();
        Supplier<Map<Object, Integer>> unrendered = SingletonSupplier.of(this::unrenderedEntries);
        Set<RenderedField> posted = Collections.newSetFromMap(new IdentityHashMap<>());
        for (RowMatch row : rows.posted()) {
            posted.add(row.rendered());
            if (!row.isStored() && row.key() != null && row.error() == null && row.copyOf() == null) {
                // A new or renamed row is the entry that has its key and its value already.
                Integer position = unrendered.get().get(row.key());
                if (position != null && map.wasSavedBefore(row, position)) {
                    rows.claim(row, position);
                }
            }
            if (row.renderedPosition() >= 0 && !row.isStored() && row.action() == RowMatch.Action.KEEP) {
                map.settleMissing(row, map.storedSize() == 0 ? MissingRow.ALL : MissingRow.LAST);
            }
        }

        Map<Long, RenderedField> removedByKey = new HashMap<>();
        for (RenderedField row : rows.isWhole() ? map.renderedRows() : List.<RenderedField>of()) {
            if (!posted.contains(row) && !rows.isListed(row.key())) {
                removedByKey.put(keyOf(row), row);
            }
        }
        return position -> {
            RenderedField row = removedByKey.isEmpty() ? null : removedByKey.get(keyAt(position));
            return row != null && map.settleRemoved(row, position, true);
        };
    }

    /** The positions of the stored entries that the page did not render, by their keys. */
    private Map<Object, Integer> unrenderedEntries() {
        Set<Long> rendered = map.renderedRows().stream().map(this::keyOf).collect(Collectors.toSet());
        Map<Object, Integer> positions = new HashMap<>();
        IntStream.range(0, map.storedSize())
                .filter(position -> !rendered.contains(keyAt(position)))
                .forEach(position -> positions.put(map.rows().storedKeys().get(position), position));
        return positions;
    }

    private long keyOf(RenderedField row) {
        return map.comparison().fingerprint(row.child(FieldNames.KEY));
    }

    private long keyAt(int position) {
        return map.stored().keyFingerprint(map.rows().storedKeys().get(position));
    }
}
