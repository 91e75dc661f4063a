package org.formbind.internal.fieldlookup;

import java.util.ArrayList;
import java.util.List;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a map that have a {@code Key} and a {@code Value}. */
final class KeyValueRows {
    private boolean anyKey;
    private boolean anyOther;
    private @Nullable String malformed;

    private KeyValueRows() {}

    /** The rows, or null if they are no pairs. {@code listed} says that an {@code Index} names them. */
    static @Nullable List<PostedRow> inFields(List<PostedField> rows, boolean listed) {
        KeyValueRows reader = new KeyValueRows();
        List<PostedRow> pairs = new ArrayList<>(rows.size());
        for (PostedField row : rows) {
            if (row.hasText() || !(listed || RowTokens.isNumber(row.key()))) {
                return null;
            }
            pairs.add(reader.read(row, listed));
            if (reader.anyOther) {
                return null;
            }
        }
        if (reader.anyKey && reader.malformed != null) {
            throw PostReader.malformedName(reader.malformed);
        }
        return reader.anyKey ? pairs : null;
    }

    /** JSON may have other members beside the two. */
    static PostedRow inJson(PostedField row) {
        return new KeyValueRows().read(row, false);
    }

    private PostedRow read(PostedField row, boolean listed) {
        PostedField key = null;
        PostedField value = null;
        for (int i = 0; i < row.size(); i++) {
            PostedField child = row.get(i);
            if (child.isCalled(FieldNames.KEY)) {
                key = key == null ? child : key.mergedWith(child);
            } else if (child.isCalled(FieldNames.VALUE)) {
                value = value == null ? child : value.mergedWith(child);
            } else if (row.size() == 1 && child.isCalled(MetadataField.KIND.word())) {
                // An add button for one kind makes such a row.
                value = row;
                anyOther |= !isAdded(row, listed);
            } else {
                anyOther = true;
            }
        }
        anyKey = anyKey || key != null || (isAdded(row, listed) && (row.isEmpty() || row.equals(value)));
        if (malformed == null) {
            malformed = row.malformedName() != null || key == null ? row.malformedName() : key.malformedName();
        }
        return new PostedRow(
                row.key(),
                key != null ? key : PostedField.nothing(FieldNames.KEY),
                value != null ? value : PostedField.nothing(FieldNames.VALUE));
    }

    private static boolean isAdded(PostedField row, boolean listed) {
        return listed && RowTokens.isNew(row.key());
    }
}
