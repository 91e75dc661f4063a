package org.formbind.internal.bind;

import java.beans.PropertyEditor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.text.Codec;
import org.formbind.internal.text.Editors;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.PostedRow;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a map's rows, and matches each row to its stored entry, also through a rename. */
record MapKeys(Binding binding, MapShape shape, Map<Object, @Nullable Object> stored) {

    List<MapRow> read(List<PostedRow> posted) {
        if (!shape.key().codec().canRead() && binding.editorFor(shape.key()) == null) {
            throw new UnbuildableType(
                    shape.key().type(),
                    "A key travels as text, so register a Converter from String and one to String.");
        }
        List<MapRow> rows = new ArrayList<>(posted.size());
        for (PostedRow one : posted) {
            MapRow row = new MapRow(one);
            rows.add(row);
            readKey(row);
        }
        if (!stored.isEmpty()) {
            markRepeated(rows);
            match(rows);
        }
        return rows;
    }

    /** Which rows may keep their entries depends on this. With no entries, a repeat shows as the rows are put in. */
    private void markRepeated(List<MapRow> rows) {
        Map<Object, MapRow> byKey = MapShape.keyedLike(stored);
        for (MapRow row : rows) {
            if (row.key != null && byKey.putIfAbsent(row.key, row) != null) {
                row.mistake = Mistake.DUPLICATE_KEY;
            }
        }
    }

    private void readKey(MapRow row) {
        Node node = row.posted.keyNode();
        String text = node.text();
        if (!node.hasText() || (Tokens.isFresh(row.posted.token()) && text.isBlank())) {
            row.blank = BlankRow.isBlank(binding, shape.value(), row.posted);
            row.mistake = row.blank ? null : Mistake.MISSING_KEY;
        } else {
            row.key = convert(text);
            row.mistake = row.key != null ? null : text.isBlank() ? Mistake.MISSING_KEY : Mistake.MISMATCH;
        }
    }

    /** Rows that say which entry they were drawn for go first, so that a swap of two keys keeps both objects. */
    private void match(List<MapRow> rows) {
        Map<Object, MapRow> claimed = MapShape.keyedLike(stored);
        for (MapRow row : rows) {
            String former = formerKey(row);
            if (former != null) {
                claim(row, convert(ExactText.unescape(former)), claimed);
            }
        }
        for (MapRow row : rows) {
            if (formerKey(row) == null && row.mistake == null && !Tokens.isFresh(row.posted.token())) {
                claim(row, row.key, claimed);
            }
        }
    }

    private @Nullable String formerKey(MapRow row) {
        Node key = row.posted.keyNode();
        String bound = binding.kept ? key.textOf(Names.BOUND) : null;
        return bound != null ? bound : key.textOf(Names.WAS);
    }

    private void claim(MapRow row, @Nullable Object key, Map<Object, MapRow> claimed) {
        if (key != null && stored.containsKey(key) && claimed.putIfAbsent(key, row) == null) {
            row.origin = key;
        }
    }

    /** The key that a text means, or null. */
    private @Nullable Object convert(String text) {
        Codec codec = shape.key().codec();
        Editors editors = binding.editors;
        PropertyEditor editor =
                editors == null ? null : editors.findForKey(shape.key().type(), codec);
        try {
            if (editor == null) {
                return codec.readKey(text);
            }
            editor.setAsText(text);
            return editor.getValue();
        } catch (IllegalArgumentException e) {
            return null;
        }
    }
}
