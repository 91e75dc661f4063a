package org.formbind.internal.fieldlookup;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Arrays;
import java.util.List;
import org.formbind.internal.read.LimitCounter;
import org.formbind.internal.read.PostedField;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a post holds for one collection.
 *
 * @param whole whether they are its whole content, or only the rows that change
 * @param named how many rows, from the first, have names of their own; the rest are values under the collection's name
 */
public record PostedRows(List<PostedRow> rows, boolean whole, int named) {

    /** The rows that {@code Index} lists, each once and in its order. One with no fields is an empty node. */
    static List<PostedField> listedIn(PostedField index, PostedField collection, LimitCounter counter) {
        String[] tokens = index.texts();
        List<PostedField> rows = listedAsPosted(tokens, collection);
        if (rows == null) {
            rows = Arrays.stream(tokens)
                    .filter(token -> !token.isEmpty())
                    .distinct()
                    .map(token -> requireNonNullElseGet(collection.child(token), () -> PostedField.nothing(token)))
                    .toList();
        }
        counter.checkRows(rows.size(), collection.key());
        return rows;
    }

    /** A form lists its rows in the order of their fields, and those are distinct already. Null for any other list. */
    private static @Nullable List<PostedField> listedAsPosted(String[] tokens, PostedField collection) {
        PostedField[] rows = collection.withoutIndex();
        if (rows.length != (tokens[tokens.length - 1].isEmpty() ? tokens.length - 1 : tokens.length)) {
            return null;
        }
        for (int i = 0; i < rows.length; i++) {
            if (tokens[i].isEmpty() || !rows[i].key().equals(tokens[i])) {
                return null;
            }
        }
        return Arrays.asList(rows);
    }

    static @Nullable PostedField indexOf(PostedField collection) {
        PostedField index = collection.index();
        return index != null && index.hasText() ? index : null;
    }

    public static boolean isLoneBlank(PostedField node) {
        return node.hasText() && !node.hasSeveralTexts() && node.texts()[0].isBlank();
    }
}
