package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.shape.MapShape;
import org.jspecify.annotations.Nullable;

/** Lines up the rows that were posted for a map with what it holds now, which the controller may have changed. */
final class MapDrafts {
    private MapDrafts() {}

    static List<RowDraft> of(FormNode map, Supplier<@Nullable Object> blank) {
        Map<?, ?> content = map.value() instanceof Map<?, ?> entries ? entries : Map.of();
        FieldOutcome outcome = map.outcome();
        List<RowOutcome> posted = outcome == null ? null : outcome.rows();
        FreeTokens free = RowDraft.tokensBeside(outcome);
        List<RowDraft> drafts = new ArrayList<>(content.size());
        Map<Object, RowOutcome> shown = MapShape.keyedLike(content, 0);
        for (RowOutcome row : posted == null ? List.<RowOutcome>of() : posted) {
            Object key = row.isInCollection() ? row.appliedAs() : null;
            if (!row.isRemovalDelayed() && (key == null || content.containsKey(key))) {
                drafts.add(new RowDraft(
                        RowDraft.tokenOf(row, free, drafts.size()),
                        key,
                        key != null
                                ? NodeRows.entry(key, content.get(key))
                                : NodeRows.entry(typedKey(map, row), RowDraft.heldBy(row, blank)),
                        row,
                        key != null ? shown.size() : -1,
                        row.storedPosition()));
            }
            if (key != null) {
                shown.put(key, row);
            }
        }
        int position = shown.size();
        for (Map.Entry<?, ?> entry : content.entrySet()) {
            Object key = entry.getKey();
            if (key == null) {
                throw new TemplateMistake("The map " + Ancestors.describe(map)
                        + " has a null key, which no field can carry. Remove that entry.");
            }
            if (!shown.containsKey(key)) {
                String token = posted == null ? RowTokens.of(position) : free.claim(drafts.size());
                drafts.add(new RowDraft(
                        token,
                        key,
                        NodeRows.entry(key, entry.getValue()),
                        null,
                        position,
                        posted == null ? position : -1));
                position++;
            }
        }
        return drafts;
    }

    /** The key of a row that is not in the map, as the template sees it; null if the text is no key of its type. */
    private static @Nullable Object typedKey(FormNode map, RowOutcome row) {
        FieldOutcome key = row.key();
        String text = key == null ? "" : requireNonNullElse(key.text(), "");
        return map.is(NodeType.MAP) ? ((MapShape) map.shape()).keyCodec().keyOrNull(text) : text;
    }
}
