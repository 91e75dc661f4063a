package org.formbind.internal.conflict;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.formbind.internal.changeset.RowDecision;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.state.RenderedField;

/** Compares the rows of a map with what the page rendered. Their keys have matched them to their entries already. */
record StaleMap(ComparedCollection map) {

    /** Decides the rows whose entries are gone, and returns the positions of the entries that the user removed. */
    BitSet match() {
        RowMatches rows = map.rows();
        BitSet removed = new BitSet();
        if (rows.posted().stream().anyMatch(row -> !Objects.equals(row.key(), row.storedKey()))
                && matchSavedEntries()) {
            return removed;
        }
        Map<Long, RenderedField> leftOut = new HashMap<>();
        Set<RenderedField> posted = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<RenderedField> blanked = Collections.newSetFromMap(new IdentityHashMap<>(0));
        for (RowMatch row : rows.posted()) {
            (row.isPageOnly() && row.isAddedOnPage() ? blanked : posted).add(row.rendered());
            if (row.renderedPosition() >= 0 && !row.isStored() && row.is(RowDecision.Action.KEEP)) {
                rows.decide(row, map.forMissing(row, RowAlignment.Finding.MISSING_AT_END));
            }
        }
        for (RenderedField row : rows.isWhole() ? map.renderedRows() : List.<RenderedField>of()) {
            if (blanked.contains(row)
                    || (!posted.contains(row) && !rows.isListed(row.key()) && row.child(FieldNames.KEY) != null)) {
                leftOut.put(keyOf(row), row);
            }
        }
        for (int position = 0; position < map.storedSize() && !leftOut.isEmpty(); position++) {
            RenderedField row = rows.isClaimed(position) ? null : leftOut.get(keyAt(position));
            if (row != null) {
                map.removeKnown(row, FieldNames.KEY, position, removed);
            }
        }
        return removed;
    }

    /**
     * A new or renamed row is the entry that has its key and its value already, if the page did not render that. A map that already is
     * what the post asks for is left alone, even where keys were swapped. Tells whether it is such a map.
     */
    private boolean matchSavedEntries() {
        RowMatches rows = map.rows();
        SavedBefore savedBefore = new SavedBefore(map);
        Map<Object, Integer> positions = new HashMap<>();
        rows.storedKeys().forEach(key -> positions.put(key, positions.size()));
        List<RowMatch> wanted = rows.posted().stream()
                .filter(row -> !row.isPageOnly() && row.copyOf() == null)
                .toList();
        List<RowMatch> saved = wanted.stream()
                .filter(row -> row.keyError() == null
                        && positions.containsKey(row.key())
                        && savedBefore.holds(row.posted().value(), requireNonNull(positions.get(row.key()))))
                .toList();
        boolean all = rows.isWhole()
                && saved.size() == wanted.size()
                && saved.size() == map.storedSize()
                && !map.comparison().isAsRendered(map.rendered(), map.stored());
        Set<Long> rendered = map.renderedRows().stream().map(this::keyOf).collect(Collectors.toSet());
        for (RowMatch row : saved) {
            int position = requireNonNull(positions.get(row.key()));
            if (all || (!row.isStored() && !rows.isClaimed(position) && !rendered.contains(keyAt(position)))) {
                rows.decide(row, RowDecision.stored(position));
            }
        }
        return all;
    }

    private long keyOf(RenderedField row) {
        return map.comparison().fingerprint(row.child(FieldNames.KEY));
    }

    private long keyAt(int position) {
        return map.stored().keyFingerprint(map.rows().storedKeys().get(position));
    }
}
