package org.formbind.internal.place;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.PostedRow;
import org.jspecify.annotations.Nullable;

/** Lines up the rows that were posted for a map with what it holds now, which the controller may have changed. */
final class MapDrafts {
    private MapDrafts() {}

    static List<RowDraft> of(Place map, Supplier<@Nullable Object> blank) {
        Map<?, ?> content = map.value() instanceof Map<?, ?> entries ? entries : Map.of();
        Node node = map.posted();
        List<PostedRow> posted = node == null ? List.of() : requireNonNullElse(node.rows(), List.of());
        FreeTokens free = new FreeTokens(posted.stream().map(PostedRow::token));
        List<RowDraft> drafts = new ArrayList<>(content.size());
        Map<Object, PostedRow> shown = MapShape.keyedLike(content);
        for (PostedRow row : posted) {
            Object key = row.isPlaced() ? row.placedAs() : null;
            if (key == null || content.containsKey(key)) {
                String token = Tokens.isWritable(row.token()) ? row.token() : free.claim(drafts.size());
                drafts.add(new RowDraft(
                        token,
                        key,
                        key != null
                                ? Rows.entry(key, content.get(key))
                                : Rows.entry(typedKey(map, row), RowDraft.heldBy(row, blank)),
                        row));
            }
            if (key != null) {
                shown.put(key, row);
            }
        }
        content.forEach((key, value) -> {
            if (key == null) {
                throw new AuthorMistake("The map " + Lineage.describe(map)
                        + " has a null key, which no field can carry. Remove that entry.");
            }
            if (!shown.containsKey(key)) {
                drafts.add(new RowDraft(free.claim(drafts.size()), key, Rows.entry(key, value), null));
            }
        });
        return drafts;
    }

    /** The key of a row that is not in the map, as the template sees it; null if the text is no key of its type. */
    private static @Nullable Object typedKey(Place map, PostedRow row) {
        String text = row.keyNode().text();
        return map.shape() instanceof MapShape shape ? shape.key().codec().keyOrNull(text) : text;
    }
}
