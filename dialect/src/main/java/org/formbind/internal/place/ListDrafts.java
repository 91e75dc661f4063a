package org.formbind.internal.place;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.PostedRow;
import org.jspecify.annotations.Nullable;

/** Lines up the rows that were posted for a list with what it holds now, which the controller may have changed. */
final class ListDrafts {
    private ListDrafts() {}

    static List<RowDraft> of(Place list, Supplier<@Nullable Object> blank) {
        List<?> content = ListShape.elementsOf(list.value());
        Node node = list.posted();
        List<PostedRow> posted = node == null ? null : node.rows();
        Map<PostedRow, Integer> positions = posted == null ? Map.of() : match(posted, content);
        @Nullable PostedRow[] byPosition = new PostedRow[content.size()];
        positions.forEach((row, position) -> byPosition[position] = row);
        List<RowDraft> drafts = new ArrayList<>(content.size());
        if (node == null || posted == null || node.index() == null) {
            for (int i = 0; i < content.size(); i++) {
                drafts.add(new RowDraft(Tokens.of(i), i, content.get(i), byPosition[i]));
            }
            return drafts;
        }
        FreeTokens free = new FreeTokens(posted.stream().map(PostedRow::token));
        for (PostedRow row : posted) {
            Integer position = positions.get(row);
            if (position != null || !row.isPlaced()) {
                String token = Tokens.isWritable(row.token()) ? row.token() : free.claimFresh();
                drafts.add(new RowDraft(
                        token, position, position != null ? content.get(position) : RowDraft.heldBy(row, blank), row));
            }
        }
        for (int i = 0; i < content.size(); i++) {
            if (byPosition[i] == null) {
                drafts.add(new RowDraft(free.claimFresh(), i, content.get(i), null));
            }
        }
        return drafts;
    }

    /** A row matches the very object it became, or else what has taken that object's position. */
    private static Map<PostedRow, Integer> match(List<PostedRow> posted, List<?> content) {
        IdentityHashMap<@Nullable Object, Deque<Integer>> open = new IdentityHashMap<>(content.size());
        for (int i = 0; i < content.size(); i++) {
            open.computeIfAbsent(content.get(i), unused -> new ArrayDeque<>(1)).add(i);
        }
        List<PostedRow> placed = posted.stream().filter(PostedRow::isPlaced).toList();
        Map<PostedRow, Integer> positions = new HashMap<>();
        for (PostedRow row : placed) {
            Deque<Integer> same = open.get(row.placedAs());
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
