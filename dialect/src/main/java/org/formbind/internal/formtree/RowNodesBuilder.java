package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.result.Snapshot;
import org.formbind.internal.shape.Contents;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link FormNode} for each row of a list or map, in the order of the page. After a failed post the rows keep
 * their posted order, tokens and typed text, even if the controller has changed the collection since.
 */
final class RowNodesBuilder {
    private final FormNode collection;

    /** The rows of the failed post; null if there was none, or it had no rows here. */
    private final @Nullable List<RowOutcome> posted;

    /** The collection before the handler ran; null if that is not known. */
    private final @Nullable Snapshot snapshot;

    private final FreeTokens freeTokens;
    private final List<FormNode> rows = new ArrayList<>();

    private RowNodesBuilder(FormNode collection) {
        FieldOutcome outcome = collection.outcome();
        this.collection = collection;
        this.snapshot = Baselines.snapshotOf(collection);
        this.posted = outcome == null ? null : outcome.rows();
        // A row that the user removed is still in the page state under its token.
        this.freeTokens = new FreeTokens(
                posted == null
                        ? Stream.empty()
                        : Stream.concat(
                                posted.stream().map(RowOutcome::token).filter(Objects::nonNull),
                                requireNonNull(outcome).removed().stream().map(RenderedField::key)));
    }

    static List<FormNode> of(FormNode collection) {
        RowNodesBuilder builder = new RowNodesBuilder(collection);
        if (collection.rows().isMap()) {
            builder.addEntries(collection.value() instanceof Map<?, ?> entries ? entries : Map.of());
        } else {
            builder.addElements(ListShape.elementsOf(collection.value()));
        }
        return builder.rows;
    }

    private void addElements(List<?> elements) {
        IdentityHashMap<RowOutcome, Integer> positions =
                posted == null ? new IdentityHashMap<>(0) : match(posted, elements);
        @Nullable RowOutcome[] byPosition = new RowOutcome[elements.size()];
        positions.forEach((row, position) -> byPosition[position] = row);

        if (posted == null || !requireNonNull(collection.outcome()).input().listed()) {
            for (int i = 0; i < elements.size(); i++) {
                add(RowTokens.of(i), i, i, elements.get(i), byPosition[i]);
            }
            return;
        }
        for (RowOutcome row : posted) {
            Integer position = positions.get(row);
            if (position != null && !row.isRemovalDelayed()) {
                add(tokenOf(row), position, position, elements.get(position), row);
            } else if (!row.isInCollection() && !row.isRemovalDelayed()) {
                add(tokenOf(row), null, -1, valueOnPage(row), row);
            }
        }
        for (int i = 0; i < elements.size(); i++) {
            if (byPosition[i] == null) {
                add(freeTokens.claimNew(), i, i, elements.get(i), null);
            }
        }
    }

    private void addEntries(Map<?, ?> entries) {
        Map<Object, RowOutcome> listed = MapShape.keyedLike(entries, 0);
        for (RowOutcome row : requireNonNullElse(posted, List.<RowOutcome>of())) {
            Object key = row.isInCollection() ? row.appliedAs() : null;
            if (key == null && !row.isRemovalDelayed()) {
                add(tokenOf(row), null, -1, NodeRows.entry(typedKey(row), valueOnPage(row)), row);
            } else if (!row.isRemovalDelayed() && entries.containsKey(key)) {
                add(tokenOf(row), key, listed.size(), NodeRows.entry(key, entries.get(key)), row);
            }
            if (key != null) {
                listed.put(key, row);
            }
        }

        int position = listed.size();
        for (Map.Entry<?, ?> entry : entries.entrySet()) {
            Object key = entry.getKey();
            if (key == null) {
                throw new TemplateMistake("The map " + Ancestors.describe(collection)
                        + " has a null key, which no field can carry. Remove that entry.");
            }
            if (!listed.containsKey(key)) {
                String token = posted == null ? RowTokens.of(position) : freeTokens.claim(rows.size());
                add(token, key, position++, NodeRows.entry(key, entry.getValue()), null);
            }
        }
    }

    private void add(
            String token,
            @Nullable Object subscript,
            int position,
            @Nullable Object value,
            @Nullable RowOutcome outcome) {
        int storedPosition = outcome != null ? outcome.storedPosition() : posted != null ? -1 : position;
        if (posted == null && snapshot != null && snapshot.knowsRows()) {
            storedPosition = snapshot.positionOf(collection.rows().isMap() ? subscript : value, position);
        }
        rows.add(collection
                .rows()
                .row(new RowPosition(token, subscript, rows.size() + 1, outcome, position, storedPosition, ""), value));
    }

    /** The token that a row was posted with, or another where that cannot go back into a name. */
    private String tokenOf(RowOutcome row) {
        String token = row.token();
        if (token != null && RowTokens.isWritable(token)) {
            return token;
        }
        return row.isInCollection() || "".equals(token) ? freeTokens.claim(rows.size()) : freeTokens.claimNew();
    }

    /** The value of a row that the collection does not hold. One that was just added has its type's defaults. */
    private @Nullable Object valueOnPage(RowOutcome row) {
        FieldOutcome content = row.content();
        return content != null && content.value() != null
                ? content.value()
                : collection.rows().content().defaults();
    }

    /** The key of a row that the map does not hold; null if the text is no key of its type. */
    private @Nullable Object typedKey(RowOutcome row) {
        String text = row.key() == null ? "" : requireNonNullElse(row.key().text(), "");
        return collection.is(Sort.MAP)
                ? ((MapShape) collection.shape()).keyCodec().keyOrNull(text)
                : text;
    }

    /** A row matches the very object that it became, or else what has taken that object's position. */
    private static IdentityHashMap<RowOutcome, Integer> match(List<RowOutcome> posted, List<?> elements) {
        List<RowOutcome> applied =
                posted.stream().filter(RowOutcome::isInCollection).toList();
        IdentityHashMap<RowOutcome, Integer> positions = new IdentityHashMap<>(applied.size());
        // A list that had equal values already has kept its own.
        if (Contents.areTheSame(
                elements, applied.stream().map(RowOutcome::appliedAs).toList())) {
            applied.forEach(row -> positions.put(row, positions.size()));
            return positions;
        }
        IdentityHashMap<@Nullable Object, Deque<Integer>> unmatched = new IdentityHashMap<>(elements.size());
        for (int i = 0; i < elements.size(); i++) {
            unmatched
                    .computeIfAbsent(elements.get(i), unused -> new ArrayDeque<>(1))
                    .add(i);
        }
        for (RowOutcome row : applied) {
            Deque<Integer> same = unmatched.get(row.appliedAs());
            if (same != null && !same.isEmpty()) {
                positions.put(row, same.remove());
            }
        }
        Set<Integer> taken = new HashSet<>(positions.values());
        for (int i = 0; i < applied.size() && applied.size() == elements.size(); i++) {
            if (!taken.contains(i)) {
                positions.putIfAbsent(applied.get(i), i);
            }
        }
        return positions;
    }
}
