package org.formbind.internal.match;

import static java.util.Objects.requireNonNullElseGet;

import java.beans.PropertyEditor;
import java.util.BitSet;
import java.util.Map;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowDecision;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.text.PropertyEditors;
import org.formbind.internal.text.UnreadableText;
import org.jspecify.annotations.Nullable;

/**
 * Converts the keys of a map's posted rows, and matches each row to its stored entry, also through a rename.
 *
 * @param editor the application's editor for the keys, if it has one
 */
public record KeyMatcher(
        RowComparison comparison,
        MapShape shape,
        FieldChange map,
        RowMatches rows,
        @Nullable PropertyEditor editor) {
    /**
     * Gives each posted row its key or its error, and claims its stored entry.
     *
     * @return the positions of the entries that the post removes
     */
    public BitSet match() {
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
                row.setKey(row.key(), ErrorCode.DUPLICATE_KEY);
            }
        }
        if (!rows.storedKeys().isEmpty()) {
            claimEntries();
        }
        return requireNonNullElseGet(comparison.matchRows(shape, map, rows), rows::leftOut);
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
        Object key = lacksKey(row) ? null : keyFor(text);
        row.setKey(
                key,
                key != null || row.isPageOnly() ? null : text.isBlank() ? ErrorCode.MISSING_KEY : ErrorCode.MISMATCH);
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
            if (formerKey(row) == null && row.keyError() == null && !row.isAddedOnPage()) {
                claim(row, row.key(), positions);
            }
        }
    }

    private @Nullable String formerKey(RowMatch row) {
        PostedField key = row.posted().requiredKey();
        String bound = comparison.isAsLastPostLeftIt() ? key.read(MetadataField.BOUND) : null;
        return row.copyOf() != null ? null : bound != null ? bound : key.read(MetadataField.WAS);
    }

    private void claim(RowMatch row, @Nullable Object key, Map<Object, Integer> positions) {
        Integer position = key == null ? null : positions.get(key);
        if (position != null && !rows.isClaimed(position) && !(row.isPageOnly() && row.isAddedOnPage())) {
            rows.decide(row, RowDecision.stored(position));
        }
    }

    /** The key that a text means, or null. */
    private @Nullable Object keyFor(String text) {
        return editor == null
                ? shape.keyCodec().keyOrNull(text)
                : UnreadableText.orNull(() -> PropertyEditors.read(editor, text));
    }
}
