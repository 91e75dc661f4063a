package org.formbind.internal.stale;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shown.Shown;

/** Holds the rows of a map against what the page rendered. Their keys have matched them to their entries already. */
record StaleMap(RowConflicts conflicts, MapShape shape, FieldChange map, RowMatches rows) {
    /** Settles the rows whose entries are gone, and tells by position which of the other entries the user removed. */
    IntPredicate match() {
        RenderedComparison comparison = conflicts.comparison();
        Set<Shown> posted = Collections.newSetFromMap(new IdentityHashMap<>());
        for (RowMatch row : rows.posted()) {
            posted.add(row.rendered());
            if (row.renderedPosition() >= 0 && !row.isStored() && row.action() == RowMatch.Action.KEEP) {
                conflicts.settleMissing(
                        row, shape.value(), rows.storedKeys().isEmpty() ? MissingRow.ALL : MissingRow.LAST);
            }
        }
        Map<Long, Shown> removedByKey = new HashMap<>();
        for (Shown row :
                rows.isWhole() ? requireNonNull(map.rendered()).rows(comparison.afterLastPost) : List.<Shown>of()) {
            if (!posted.contains(row)) {
                removedByKey.put(comparison.fingerprint(row.child(Names.KEY)), row);
            }
        }
        return position -> {
            Object key = rows.storedKeys().get(position);
            Shown row = removedByKey.isEmpty() ? null : removedByKey.get(comparison.texts.keyFingerprint(shape, key));
            return row != null
                    && conflicts.settleRemoved(
                            rows,
                            map,
                            row,
                            row.child(Names.VALUE),
                            new RowConflicts.StoredRow(
                                    position,
                                    rows.storedValues().get(position),
                                    shape.value(),
                                    map.rules().row(key, key)),
                            true);
        };
    }
}
