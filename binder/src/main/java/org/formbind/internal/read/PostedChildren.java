package org.formbind.internal.read;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.RowTokens;
import org.jspecify.annotations.Nullable;

/**
 * The fields below a posted field, in the posted order. Rows are found by their number, and other names by search or
 * by a hash table.
 */
final class PostedChildren {

    private static final int FEW = 8;

    private PostedField[] nodes;
    private int size;
    private int indexAt = Integer.MAX_VALUE;
    private boolean counting = true;
    private @Nullable Map<String, PostedField> byKey;

    PostedChildren(int expected) {
        nodes = new PostedField[expected > 0 && expected <= 4 * FEW ? expected : 4];
    }

    int size() {
        return size;
    }

    PostedField get(int position) {
        return nodes[position];
    }

    List<PostedField> asList() {
        return Arrays.asList(Arrays.copyOf(nodes, size));
    }

    PostedField[] withoutIndex() {
        PostedField[] rows = Arrays.copyOf(nodes, rows());
        if (indexAt < size) {
            System.arraycopy(nodes, indexAt + 1, rows, indexAt, rows.length - indexAt);
        }
        return rows;
    }

    @Nullable
    PostedField index() {
        return indexAt < size ? nodes[indexAt] : null;
    }

    /** The keys of the members that come first, up to the given number. One that is called by a number counts as a row. */
    String[] leadingMembers(int most) {
        int count = 0;
        while (count < Math.min(size, most)
                && nodes[count].kind() == PostedField.Kind.MEMBER
                && numberOf(nodes[count].key()) < 0) {
            count++;
        }
        String[] keys = new String[count];
        for (int i = 0; i < count; i++) {
            keys[i] = nodes[i].key();
        }
        return keys;
    }

    void add(PostedField child) {
        if (child.kind() == PostedField.Kind.INDEX) {
            indexAt = size;
        } else if (byKey != null) {
            byKey.putIfAbsent(child.key(), child);
        } else if (counting) {
            counting = numberOf(child.key()) == rows();
        }
        append(child);
    }

    /** For one of {@link #leadingMembers} that is known to be new. */
    PostedField addMember(PostedField child) {
        counting = false;
        if (byKey != null) {
            byKey.put(child.key(), child);
        }
        return append(child);
    }

    PostedField append(PostedField child) {
        if (size == nodes.length) {
            nodes = Arrays.copyOf(nodes, size * 3 + 1);
        }
        nodes[size++] = child;
        return child;
    }

    /** Whether the children are the rows 0, 1, 2 and so on, with or without an {@code Index}. */
    boolean isCounting() {
        return counting;
    }

    /** The child with this key, which is never {@code Index}. */
    @Nullable
    PostedField find(String key) {
        if (counting) {
            int number = numberOf(key);
            return number < 0 || number >= rows() ? null : nodes[number < indexAt ? number : number + 1];
        }
        if (size > FEW) {
            return table().get(key);
        }
        for (int i = 0; i < size; i++) {
            String other = nodes[i].key();
            if (other.length() == key.length() && other.equals(key) && i != indexAt) {
                return nodes[i];
            }
        }
        return null;
    }

    int rows() {
        return indexAt < size ? size - 1 : size;
    }

    private static int numberOf(String key) {
        return RowTokens.numberIn(key, 0, key.length());
    }

    private Map<String, PostedField> table() {
        if (byKey == null) {
            byKey = new HashMap<>(Math.max(size * 2, 128));
            for (int i = 0; i < size; i++) {
                if (i != indexAt) {
                    byKey.putIfAbsent(nodes[i].key(), nodes[i]);
                }
            }
        }
        return byKey;
    }
}
