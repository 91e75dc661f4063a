package org.formbind.internal.convert;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Map;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.Shape;

/** Converts a {@code Map.Entry} that stands outside a map. */
record EntryConverter(PostConverter converter) {
    void convert(EntryShape shape, FieldChange change) {
        PostedField node = change.posted();
        PostedField postedKey = node.member(FieldNames.KEY);
        PostedField postedValue = node.member(FieldNames.VALUE);
        if (postedKey == null && postedValue == null) {
            boolean oneValue = node.hasText() || (node.isJson() && node.syntax() != PostedField.Syntax.OBJECT);
            if (oneValue && converter.allowsReplacing(shape, change)) {
                converter.values.convert(shape, change);
            }
            return;
        }
        Map.Entry<?, ?> current = change.current() instanceof Map.Entry<?, ?> entry ? entry : null;
        if (current == null) {
            change.markAsNew();
        }
        FieldChange key = change.entryPart(
                FieldNames.KEY,
                requireNonNullElseGet(postedKey, () -> PostedField.nothing(FieldNames.KEY)),
                current == null ? shape.key().absent() : current.getKey());
        FieldChange value = change.entryPart(
                FieldNames.VALUE,
                requireNonNullElseGet(postedValue, () -> PostedField.nothing(FieldNames.VALUE)),
                current == null ? null : current.getValue());
        convertKey(shape.key(), key, current != null);
        if (postedValue != null) {
            converter.convert(shape.value(), value);
        }
        change.set(new Change.Entry(shape, key, value));
    }

    private void convertKey(Shape shape, FieldChange key, boolean hasKeyAlready) {
        if (key.posted().isEmpty()) {

            if (!hasKeyAlready) {
                converter.errors.reject(key, shape, ErrorCode.MISSING_KEY);
            }
        } else if (shape.type() != String.class || !key.posted().hasText()) {
            converter.convert(shape, key);
        } else if (converter.allows(shape, key)) {
            // A key keeps its line breaks, which a value does not.
            key.markAsRead();
            if (!converter.edits.skipsUnedited(shape, key)) {
                converter.values.set(shape, key, key.posted().text());
            }
        }
    }
}
