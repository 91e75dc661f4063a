package org.formbind.internal.match;

import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.Map;
import java.util.function.IntPredicate;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.UnbuildableType;
import org.jspecify.annotations.Nullable;

/**
 * Converts the keys of a map's posted rows, and matches each row to its stored entry, also through a rename.
 *
 * @param editor the application's editor for the keys, if it has one
 */
public record KeyMatcher(
        StaleCheck staleCheck,
        MapShape shape,
        FieldChange map,
        RowMatches rows,
        @Nullable PropertyEditor editor) {
    /**
     * Gives each posted row its key or its error, and claims its stored entry.
     *
     * @return tells by its position whether the post removes an entry that it leaves out
     */
    public IntPredicate match() {
        if (!shape.keyCodec().canRead() && editor == null) {
            throw new UnbuildableType(
                    shape.key().type(),
                    "A key travels as text, so register a Converter from String and one to String.");
        }
        Map<Object, RowMatch> byKey =
                MapShape.keyedLike(map.current(), rows.posted().size());
        for (RowMatch row : rows.posted()) {
            convertKey(row);
            if (row.key() != null && byKey.putIfAbsent(row.key(), row) != null) {
                row.setError(ErrorCode.DUPLICATE_KEY);
            }
        }
        if (!rows.storedKeys().isEmpty()) {
            claimEntries();
        }
        return requireNonNullElse(staleCheck.matchRows(shape, map, rows), position -> true);
    }

    /** Whether a row was posted with no key. A blank one counts as none, unless the stored entry had just that. */
    public static boolean lacksKey(RowMatch row) {
        PostedField key = row.posted().requiredKey();
        String was = key.read(MetadataField.WAS);
        return !key.hasText()
                || (key.text().isBlank() && (row.isAddedOnPage() || (was != null && !was.equals(key.text()))));
    }

    private void convertKey(RowMatch row) {
        String text = row.posted().requiredKey().text();
        row.setKey(lacksKey(row) ? null : keyFor(text));
        if (row.key() == null && !row.isPageOnly()) {
            row.setError(text.isBlank() ? ErrorCode.MISSING_KEY : ErrorCode.MISMATCH);
        }
    }

    /** Rows that say which entry they were rendered for go first, so that a swap of two keys keeps both objects. */
    private void claimEntries() {
        Map<Object, Integer> positions =
                MapShape.keyedLike(map.current(), rows.storedKeys().size());
        for (int i = 0; i < rows.storedKeys().size(); i++) {
            positions.put(rows.storedKeys().get(i), i);
        }
        for (RowMatch row : rows.posted()) {
            String former = formerKey(row);
            if (former != null) {
                claim(row, keyFor(former), positions);
            }
        }
        for (RowMatch row : rows.posted()) {
            if (formerKey(row) == null && row.error() == null && !row.isAddedOnPage()) {
                claim(row, row.key(), positions);
            }
        }
    }

    private @Nullable String formerKey(RowMatch row) {
        PostedField key = row.posted().requiredKey();
        String bound = staleCheck.isAsLastPostLeftIt() ? key.read(MetadataField.BOUND) : null;
        return row.copyOf() != null ? null : bound != null ? bound : key.read(MetadataField.WAS);
    }

    private void claim(RowMatch row, @Nullable Object key, Map<Object, Integer> positions) {
        Integer position = key == null ? null : positions.get(key);
        if (position != null && !rows.isClaimed(position)) {
            rows.claim(row, position);
        }
    }

    /** The key that a text means, or null. */
    private @Nullable Object keyFor(String text) {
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
}
