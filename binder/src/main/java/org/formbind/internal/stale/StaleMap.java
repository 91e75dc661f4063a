package org.formbind.internal.stale;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.state.RenderedField;
import org.springframework.util.function.SingletonSupplier;

/** Holds the rows of a map against what the page rendered. Their keys have matched them to their entries already. */
record StaleMap(RowConflicts conflicts, MapShape shape, FieldChange map, RowMatches rows) {
    /** Settles the rows whose entries are gone, and tells by position which of the other entries the user removed. */
    IntPredicate match() {
        RenderedComparison comparison = conflicts.comparison();
        Supplier<Map<Object, Integer>> unrendered = SingletonSupplier.of(this::unrenderedEntries);
        Set<RenderedField> posted = Collections.newSetFromMap(new IdentityHashMap<>());
        for (RowMatch row : rows.posted()) {
            posted.add(row.rendered());
            if (!row.isStored() && row.key() != null && row.error() == null && row.copyOf() == null) {
                claimIfSavedBefore(row, unrendered);
            }
            if (row.renderedPosition() >= 0 && !row.isStored() && row.action() == RowMatch.Action.KEEP) {
                conflicts.settleMissing(
                        row, shape.value(), rows.storedKeys().isEmpty() ? MissingRow.ALL : MissingRow.LAST);
            }
        }
        Map<Long, RenderedField> removedByKey = new HashMap<>();
        for (RenderedField row : rows.isWhole()
                ? requireNonNull(map.rendered()).rows(comparison.afterLastPost)
                : List.<RenderedField>of()) {
            if (!posted.contains(row) && !rows.isListed(row.key())) {
                removedByKey.put(comparison.fingerprint(row.child(FieldNames.KEY)), row);
            }
        }
        return position -> {
            Object key = rows.storedKeys().get(position);
            RenderedField row =
                    removedByKey.isEmpty() ? null : removedByKey.get(comparison.texts.keyFingerprint(shape, key));
            return row != null
                    && conflicts.settleRemoved(
                            rows,
                            map,
                            row,
                            row.child(FieldNames.VALUE),
                            new RowConflicts.StoredRow(
                                    position,
                                    rows.storedValues().get(position),
                                    shape.value(),
                                    map.rules().row(key, key)),
                            true);
        };
    }

    /** A new or renamed row is the entry that has its key and its value already. */
    private void claimIfSavedBefore(RowMatch row, Supplier<Map<Object, Integer>> unrendered) {
        Object key = requireNonNull(row.key());
        Integer position = unrendered.get().get(key);
        if (position != null
                && !rows.isClaimed(position)
                && new SavedBefore(conflicts.comparison())
                        .holds(
                                row.posted().value(),
                                shape.value(),
                                rows.storedValues().get(position),
                                map.rules().row(key, key))) {
            rows.claim(row, position);
        }
    }

    /** The positions of the stored entries that the page did not render, by their keys. */
    private Map<Object, Integer> unrenderedEntries() {
        RenderedComparison comparison = conflicts.comparison();
        Set<Long> rendered = requireNonNull(map.rendered()).rows(comparison.afterLastPost).stream()
                .map(row -> comparison.fingerprint(row.child(FieldNames.KEY)))
                .collect(Collectors.toSet());
        Map<Object, Integer> positions = new HashMap<>();
        for (int position = 0; position < rows.storedKeys().size(); position++) {
            Object key = rows.storedKeys().get(position);
            if (!rendered.contains(comparison.texts.keyFingerprint(shape, key))) {
                positions.put(key, position);
            }
        }
        return positions;
    }
}
