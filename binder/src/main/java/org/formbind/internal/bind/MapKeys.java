package org.formbind.internal.bind;

import java.beans.PropertyEditor;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.Companion;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.text.Editors;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a map's rows, and matches each row to its stored entry, also through a rename. */
record MapKeys(Binding binding, MapShape shape, Spot at, List<Object> storedKeys, Roster roster) {
    /** {@code distinct} says that no two keys have the same text. */
    void read(boolean distinct) {
        if (!shape.keyCodec().canRead() && editor() == null) {
            throw new UnbuildableType(
                    shape.key().type(),
                    "A key travels as text, so register a Converter from String and one to String.");
        }
        boolean mayRepeat = !distinct || shape.keyCodec().kind() != ScalarKind.TEXT || MapShape.foldsKeys(at.current());
        Map<Object, Line> byKey = mayRepeat ? MapShape.keyedLike(at.current(), roster.lines.size()) : null;
        for (Line line : roster.lines) {
            readKey(line);
            if (line.key != null && byKey != null && byKey.putIfAbsent(line.key, line) != null) {
                line.mistake = Mistake.DUPLICATE_KEY;
            }
        }
        if (!storedKeys.isEmpty()) {
            match();
        }
    }

    private void readKey(Line line) {
        Node node = line.row().keyNode();
        String text = node.text();
        if (node.hasText() && !(line.isFresh() && text.isBlank())) {
            line.key = convert(text);
            line.mistake = line.key != null ? null : text.isBlank() ? Mistake.MISSING_KEY : Mistake.MISMATCH;
        } else if (BlankRow.isBlank(binding, shape.value(), line.row())) {
            line.fate = Line.Fate.UNSAVED;
        } else {
            line.mistake = Mistake.MISSING_KEY;
        }
    }

    /** Rows that say which entry they were drawn for go first, so that a swap of two keys keeps both objects. */
    private void match() {
        Map<Object, Integer> positions = MapShape.keyedLike(at.current(), storedKeys.size());
        for (int i = 0; i < storedKeys.size(); i++) {
            positions.put(storedKeys.get(i), i);
        }
        for (Line line : roster.lines) {
            String former = formerKey(line);
            if (former != null) {
                claim(line, convert(former), positions);
            }
        }
        for (Line line : roster.lines) {
            if (formerKey(line) == null && line.mistake == null && !line.isFresh()) {
                claim(line, line.key, positions);
            }
        }
    }

    private @Nullable String formerKey(Line line) {
        Node key = line.row().keyNode();
        String bound = binding.staleness.kept ? key.read(Companion.BOUND) : null;
        return bound != null ? bound : key.read(Companion.WAS);
    }

    private void claim(Line line, @Nullable Object key, Map<Object, Integer> positions) {
        Integer position = key == null ? null : positions.get(key);
        if (position != null && !roster.isClaimed(position)) {
            roster.claim(line, position);
        }
    }

    /** The key that a text means, or null. */
    private @Nullable Object convert(String text) {
        PropertyEditor editor = editor();
        try {
            if (editor == null) {
                return shape.keyCodec().readKey(text);
            }
            editor.setAsText(text);
            return editor.getValue();
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private @Nullable PropertyEditor editor() {
        Editors editors = binding.rules.editors();
        return editors == null ? null : editors.findForKey(shape.key().type(), shape.keyCodec());
    }
}
