package org.formbind.internal.formtree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.shape.ListShape;
import org.jspecify.annotations.Nullable;

/** Lines up the rows that were posted for a list with what it holds now, which the controller may have changed. */
final class ListDrafts {
    private ListDrafts() {}

    static List<RowDraft> of(FormNode list, Supplier<@Nullable Object> blank) {
        List<?> content = ListShape.elementsOf(list.value());
        FieldOutcome outcome = list.outcome();
        List<RowOutcome> posted = outcome == null ? null : outcome.rows();
        IdentityHashMap<RowOutcome, Integer> positions =
                posted == null ? new IdentityHashMap<>(0) : match(posted, content);
        @Nullable RowOutcome[] byPosition = new RowOutcome[content.size()];
        positions.forEach((row, position) -> byPosition[position] = row);
        List<RowDraft> drafts = new ArrayList<>(content.size());
        if (outcome == null || posted == null || !outcome.input().listed()) {
            for (int i = 0; i < content.size(); i++) {
                RowOutcome row = byPosition[i];
                drafts.add(new RowDraft(
                        RowTokens.of(i),
                        i,
                        content.get(i),
                        row,
                        i,
                        row != null ? row.storedPosition() : posted == null ? i : -1));
            }
            return drafts;
        }
        FreeTokens free = RowDraft.tokensBeside(outcome);
        for (RowOutcome row : posted) {
            Integer position = positions.get(row);
            if (!row.isRemovalDelayed() && (position != null || !row.isInCollection())) {
                drafts.add(new RowDraft(
                        RowDraft.tokenOf(row, free, drafts.size()),
                        position,
                        position != null ? content.get(position) : RowDraft.heldBy(row, blank),
                        row,
                        position != null ? position : -1,
                        row.storedPosition()));
            }
        }
        for (int i = 0; i < content.size(); i++) {
            if (byPosition[i] == null) {
                drafts.add(new RowDraft(free.claimNew(), i, content.get(i), null, i, -1));
            }
        }
        return drafts;
    }

    /** A row matches the very object it became, or else what has taken that object's position. */
    private static IdentityHashMap<RowOutcome, Integer> match(List<RowOutcome> posted, List<?> content) {
        IdentityHashMap<@Nullable Object, Deque<Integer>> open = new IdentityHashMap<>(content.size());
        for (int i = 0; i < content.size(); i++) {
            open.computeIfAbsent(content.get(i), unused -> new ArrayDeque<>(1)).add(i);
        }
        List<RowOutcome> placed =
                posted.stream().filter(RowOutcome::isInCollection).toList();
        IdentityHashMap<RowOutcome, Integer> positions = new IdentityHashMap<>(placed.size());
        for (RowOutcome row : placed) {
            Deque<Integer> same = open.get(row.appliedAs());
            if (same != null && !same.isEmpty()) {
                positions.put(row, same.remove());
            }
        }
        Set<Integer> taken = positions.size() == placed.size() ? Set.of() : new HashSet<>(positions.values());
        for (int i = 0; i < placed.size() && placed.size() == content.size(); i++) {
            if (!taken.contains(i)) {
                positions.putIfAbsent(placed.get(i), i);
            }
        }
        return positions;
    }
}
