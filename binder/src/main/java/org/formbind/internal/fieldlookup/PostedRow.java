package org.formbind.internal.fieldlookup;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.read.PostedField;
import org.jspecify.annotations.Nullable;

/**
 * A row of a list or map as it was posted.
 *
 * @param token empty for a map's row whose subscript is its key
 * @param key what was posted as the key; only a map's rows have one, and it is empty where the post gave none
 */
public record PostedRow(String token, @Nullable PostedField key, PostedField value) {
    public PostedField requiredKey() {
        return requireNonNull(key);
    }
}
