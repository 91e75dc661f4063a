package org.formbind.internal.bind;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Binds maps. */
record MapBinder(Binding binding) {

    @Nullable
    Object bind(MapShape shape, Node node, @Nullable Object current) {
        PostedRows posted = binding.reading.rows(shape, node);
        if (posted == null) {
            binding.errors.reject(node, shape, Mistake.MISMATCH, () -> "Enter keys and values as a JSON object", null);
            return Binding.KEEP;
        }
        if (posted.rows().isEmpty() && !posted.whole()) {
            return Binding.KEEP;
        }
        if (node.kind() == Node.Kind.NULL && current == null) {
            return null;
        }
        Map<Object, @Nullable Object> stored = MapShape.keyedLike(current);
        if (current instanceof Map<?, ?> map) {
            stored.putAll(map);
        }
        List<MapRow> rows = new MapKeys(binding, shape, stored).read(posted.rows());
        Map<Object, @Nullable Object> content = MapShape.contentFor(current);
        if (!posted.whole()) {
            content.putAll(stored);
        }
        bindRows(shape, rows, stored, content);
        if (binding.isGuarded()) {
            retainGuarded(shape, stored, content);
        }
        node.noteRows(posted.rows());
        return shape.fill(current, content);
    }

    private void bindRows(
            MapShape shape,
            List<MapRow> rows,
            Map<Object, @Nullable Object> stored,
            Map<Object, @Nullable Object> content) {
        Map<Object, MapRow> held = stored.isEmpty() ? Map.of() : rename(shape, rows, stored, content);
        for (MapRow row : rows) {
            if (stored.isEmpty() && row.key != null && content.containsKey(row.key)) {
                row.mistake = Mistake.DUPLICATE_KEY;
            }
            Object key = keyFor(row, held);
            Object shown = row.key != null ? row.key : row.posted.keyNode().text();
            binding.trail.enterEntry(key != null ? key : shown, row.origin);
            if (row.origin != null || binding.admits(shape.value())) {
                bindRow(shape, row, key, stored, content);
            }
            binding.trail.leave();
        }
    }

    /**
     * Frees the old keys of renamed rows, and returns the rows that keep theirs. While any key is wrong they all do, so that
     * none loses its object before the user has corrected it.
     */
    private Map<Object, MapRow> rename(
            MapShape shape,
            List<MapRow> rows,
            Map<Object, @Nullable Object> stored,
            Map<Object, @Nullable Object> content) {
        boolean holdRenames = rows.stream().anyMatch(row -> row.mistake != null && row.origin != null);
        Map<Object, MapRow> held = MapShape.keyedLike(stored);
        for (MapRow row : rows) {
            if (row.origin != null && (holdRenames || !mayRename(shape, row))) {
                held.put(row.origin, row);
            } else if (row.origin != null && !row.origin.equals(row.key)) {
                content.remove(row.origin);
            }
        }
        return held;
    }

    /** The key under which the row goes into the map, or null if it stays on the page alone. */
    private static @Nullable Object keyFor(MapRow row, Map<Object, MapRow> held) {
        if (row.blank) {
            return null;
        }
        if (row.origin != null && row.equals(held.get(row.origin))) {
            return row.origin;
        }
        return row.mistake != null || row.key == null || held.containsKey(row.key) ? null : row.key;
    }

    private void bindRow(
            MapShape shape,
            MapRow row,
            @Nullable Object key,
            Map<Object, @Nullable Object> stored,
            Map<Object, @Nullable Object> content) {
        Node node = row.posted.valueNode();
        if (row.blank) {
            binding.errors.muted(() -> binding.bindRow(shape.value(), node, null));
            return;
        }
        Mistake mistake = row.mistake;
        if (mistake != null) {
            Node keyNode = row.posted.keyNode();
            Supplier<String> message =
                    () -> mistake == Mistake.MISMATCH ? shape.key().codec().hint(keyNode.text()) : mistake.message;
            binding.errors.reject(keyNode, shape.key(), mistake, message, null);
        }
        Object value = node.isEmpty() && row.origin == null
                ? binding.emptyValue(shape.value())
                : binding.bindRow(shape.value(), node, row.origin == null ? null : stored.get(row.origin));
        if (key != null) {
            content.put(key, value);
            row.posted.place(key);
        }
    }

    private boolean mayRename(MapShape shape, MapRow row) {
        if (!binding.isGuarded() || row.key == null || row.key.equals(row.origin)) {
            return true;
        }
        binding.trail.enterEntry(row.key, row.origin);
        boolean admitted = binding.admits(shape.value());
        binding.trail.leave();
        return admitted;
    }

    /** An entry that the post may not change cannot be removed either. */
    private void retainGuarded(
            MapShape shape, Map<Object, @Nullable Object> stored, Map<Object, @Nullable Object> content) {
        stored.forEach((key, value) -> {
            binding.trail.enterEntry(key, key);
            if (!content.containsKey(key) && !binding.admits(shape.value())) {
                content.put(key, value);
            }
            binding.trail.leave();
        });
    }
}
