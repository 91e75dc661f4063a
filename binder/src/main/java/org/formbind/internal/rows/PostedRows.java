package org.formbind.internal.rows;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.formbind.internal.tree.Budget;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.PostedRow;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;

/**
 * The rows that a post holds for one collection.
 *
 * @param whole whether they are its whole content, or only the rows that change
 */
public record PostedRows(List<PostedRow> rows, boolean whole) {

    /** The distinct tokens that {@code Index} lists, in order. */
    static Collection<String> listedIn(Node index, Node collection, Budget budget) {
        Set<String> tokens = CollectionUtils.newLinkedHashSet(index.texts().length);
        Collections.addAll(tokens, index.texts());
        tokens.remove("");
        budget.checkRows(tokens.size(), collection);
        return tokens;
    }

    static @Nullable Node indexOf(Node collection) {
        Node index = collection.index();
        return index != null && index.hasText() ? index : null;
    }

    static boolean isLoneBlank(Node node) {
        return node.texts().length == 1 && node.texts()[0].isBlank();
    }

    static Node nothing(String key) {
        return new Node(key, Node.Kind.SUBSCRIPT);
    }
}
