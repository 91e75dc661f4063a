package org.formbind.internal.rows;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import org.formbind.internal.tree.Budget;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a post holds for one collection.
 *
 * @param whole whether they are its whole content, or only the rows that change
 * @param named how many rows, from the first, have names of their own; the rest are values under the collection's name
 */
public record PostedRows(List<PostedRow> rows, boolean whole, int named) {
    PostedRows(List<PostedRow> rows, boolean whole) {
        this(rows, whole, rows.size());
    }

    /** The distinct tokens that {@code Index} lists, in order. */
    static Collection<String> listedIn(Node index, Node collection, Budget budget) {
        List<String> inOrder = listedAsPosted(index.texts(), collection);
        Collection<String> tokens = inOrder != null ? inOrder : new LinkedHashSet<>(Arrays.asList(index.texts()));
        if (inOrder == null) {
            tokens.remove("");
        }
        budget.checkRows(tokens.size(), collection);
        return tokens;
    }

    /** A form lists its rows in the order of their fields, and those are distinct already. Null for any other list. */
    private static @Nullable List<String> listedAsPosted(String[] texts, Node collection) {
        int count = texts[texts.length - 1].isEmpty() ? texts.length - 1 : texts.length;
        int matched = 0;
        for (int i = 0; i < collection.size() && matched < count; i++) {
            Node row = collection.get(i);
            if (row.kind() != Node.Kind.INDEX
                    && (row.key().isEmpty() || !row.key().equals(texts[matched++]))) {
                return null;
            }
        }
        return matched == count ? Arrays.asList(texts).subList(0, count) : null;
    }

    static @Nullable Node indexOf(Node collection) {
        Node index = collection.index();
        return index != null && index.hasText() ? index : null;
    }

    public static boolean isLoneBlank(Node node) {
        return node.texts().length == 1 && node.texts()[0].isBlank();
    }
}
