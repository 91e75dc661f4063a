package org.formbind.internal.convert;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowDecision;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.fieldlookup.PostedRows;
import org.formbind.internal.match.KeyMatcher;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Contents;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Mappings;
import org.formbind.internal.shape.Property;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.text.BuiltInMessages;
import org.formbind.internal.text.PropertyEditors;
import org.jspecify.annotations.Nullable;

/** Converts maps. */
record MapConverter(PostConverter converter, MapShape shape, FieldChange map) {
    void convert() {
        PostedField node = map.posted();
        PostedRows posted = converter.reader.entries(shape, node);
        if (posted == null || (node.hasText() && node.read(MetadataField.EXACT) != null)) {
            convertOneText();
            return;
        }
        if (!converter.hasRowsToMatch(map, posted)) {
            return;
        }
        Map<?, ?> stored = map.current() instanceof Map<?, ?> entries ? entries : Map.of();
        RowMatches rows =
                converter.rowsOf(map, posted, new ArrayList<>(stored.keySet()), new ArrayList<>(stored.values()));
        match(rows);
        List<RowMatch> arranged = rows.arrange();
        Map<Object, RowMatch> reserved = stored.isEmpty() ? Map.of() : reserveKeys(arranged);
        arranged.removeIf(row -> row.isPosted() && !convertRow(row, reserved));
        rows.setFinalOrder(arranged);
        if (posted.whole() || !arranged.isEmpty()) {
            map.set(new Change.Rows(shape, rows));
        }
    }

    /** One text for the whole map, which takes an editor or a converter. */
    private void convertOneText() {
        if (shape.codec() == null && map.rules().editor(shape) == null) {
            converter.errors.reject(map, shape, ErrorCode.NO_MAP);
        } else if (converter.allowsReplacing(shape, map)) {
            converter.values.convert(shape, map);
            if (map.change() instanceof Change.Value read && read.value() instanceof Map<?, ?> content) {
                map.set(new Change.Content(shape, content, Contents.copyOf(map.current())));
            }
        }
    }

    private void match(RowMatches rows) {
        for (RowMatch row : rows.posted()) {
            if ((KeyMatcher.lacksKey(row) && BlankInput.isBlankNewRow(converter, shape.value(), row.posted()))
                    || isOfferedAndLeftBlank(row)) {
                rows.decide(row, RowDecision.BLANK);
            }
        }
        PropertyEditors editors = converter.rules.editors();
        PropertyEditor editor =
                editors == null ? null : editors.findForKey(shape.key().type(), shape.keyCodec());
        BitSet removed = new KeyMatcher(converter.rowComparison, shape, map, rows, editor).match();
        rows.keepAllBut(converter.removable(shape.value(), map, removed, rows.storedKeys()::get));
    }

    /** A row for a key that the stored map lacks adds no entry unless something is entered in it. */
    private boolean isOfferedAndLeftBlank(RowMatch row) {
        return map.isStored()
                && row.rendered() != null
                && requireNonNull(row.rendered()).is(FieldFlag.OFFERED_KEY)
                && BlankInput.isBlankValue(
                        converter, shape.value(), row.posted().value());
    }

    /**
     * Returns the stored entries that keep their keys, so that no other row can take one. While any key is wrong, all
     * entries keep theirs, so that none loses its value before the user has corrected the key.
     */
    private Map<Object, RowMatch> reserveKeys(List<RowMatch> rows) {
        Map<Object, RowMatch> reserved = MapShape.keyedLike(map.current(), 0);
        rows.stream().filter(row -> !row.isPosted()).forEach(row -> reserved.put(row.storedKey(), row));
        for (RowMatch row : rows) {
            if (row.keyError() == null
                    && row.key() != null
                    && reserved.containsKey(row.key())
                    && row.is(RowDecision.Action.KEEP)
                    && mayRename(row)) {
                row.setKey(row.key(), ErrorCode.DUPLICATE_KEY);
            } else if (row.keyError() == null
                    && row.isPosted()
                    && row.isStored()
                    && !Objects.equals(row.key(), row.storedKey())
                    && keyIsIdOf(row)) {
                row.setKey(row.key(), ErrorCode.READ_ONLY);
            }
        }
        boolean anyWrongKey = rows.stream().anyMatch(row -> row.keyError() != null && row.isStored());
        for (RowMatch row : rows) {
            if (row.isPosted() && row.isStored() && (anyWrongKey || !mayRename(row))) {
                reserved.put(row.storedKey(), row);
            }
        }
        return reserved;
    }

    /** Whether {@code @MapKey} makes the row's key the id of its entity, which cannot change. */
    private boolean keyIsIdOf(RowMatch row) {
        Property property = map.property();
        BeanShape value = shape.value().asBean();
        return property != null
                && value != null
                && value.id() != null
                && value.id().name().equals(property.mapping().keyProperty(value))
                && Mappings.isManaged(row.storedValue());
    }

    private boolean mayRename(RowMatch row) {
        Object key = row.key();
        return converter.rules.allowedFields() == null
                || key == null
                || key.equals(row.storedKey())
                || converter.allowsRow(shape.value(), map, key, requireNonNullElse(row.storedKey(), key));
    }

    /** Tells whether the row counts, in the map or on the page. */
    private boolean convertRow(RowMatch row, Map<Object, RowMatch> reserved) {
        PostedField postedKey = row.posted().requiredKey();
        Object key = finalKey(row, reserved);
        Object subscript = key != null ? key : row.key() != null ? row.key() : postedKey.text();
        FieldChange value =
                map.row(subscript, map.rules().row(subscript, requireNonNullElse(row.storedKey(), subscript)), row);
        if (!row.isStored() && !converter.allows(shape.value(), value)) {
            return false;
        }
        ErrorCode error = row.is(RowDecision.Action.KEEP) ? row.keyError() : null;
        FieldChange wrongKey = null;
        if (postedKey.isTouched()) {
            converter.result.showErrorsAt(value.path());
        }
        if (error != null) {
            BuiltInMessages messages = converter.errors.messages();
            wrongKey = map.rowKey(subscript, postedKey);
            Supplier<String> message = () -> error == ErrorCode.MISMATCH
                    ? shape.keyCodec().hint(postedKey.text(), messages)
                    : messages.get(error.messageKey());
            converter.errors.reject(wrongKey, shape.key(), error, message, null);
        }
        row.setChanges(wrongKey, value);
        converter.convertRow(shape.value(), row, value);
        row.setKey(key, error);
        return true;
    }

    /** The key under which the row goes into the map, or null if it is only shown again. */
    private static @Nullable Object finalKey(RowMatch row, Map<Object, RowMatch> reserved) {
        if (row.isPageOnly()) {
            return null;
        }
        if (row.storedKey() != null && row.equals(reserved.get(row.storedKey()))) {
            return row.storedKey();
        }
        return row.keyError() != null || row.key() == null || (!reserved.isEmpty() && reserved.containsKey(row.key()))
                ? null
                : row.key();
    }
}
