package org.formbind.internal.tree;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * A node's children in the posted order. Rows that count up from 0 are found by their number and a few others by
 * search. Many get a hash table when first searched.
 */
final class Children {

    private static final int FEW = 8;

    private Node[] nodes;
    private int size;
    private int indexAt = Integer.MAX_VALUE;
    private boolean counting = true;
    private @Nullable Map<String, Node> byKey;

    Children(int expected) {
        nodes = new Node[expected > 0 && expected <= 4 * FEW ? expected : 4];
    }

    int size() {
        return size;
    }

    Node get(int position) {
        return nodes[position];
    }

    List<Node> asList() {
        return Arrays.asList(Arrays.copyOf(nodes, size));
    }

    Node[] withoutIndex() {
        Node[] rows = Arrays.copyOf(nodes, rows());
        if (indexAt < size) {
            System.arraycopy(nodes, indexAt + 1, rows, indexAt, rows.length - indexAt);
        }
        return rows;
    }

    @Nullable
    Node index() {
        return indexAt < size ? nodes[indexAt] : null;
    }

    /** The keys of the members that come first, up to the given number. One that is called by a number counts as a row. */
    String[] leadingMembers(int most) {
        int count = 0;
        while (count < Math.min(size, most)
                && nodes[count].kind() == Node.Kind.MEMBER
                && numberOf(nodes[count].key()) < 0) {
            count++;
        }
        String[] keys = new String[count];
        for (int i = 0; i < count; i++) {
            keys[i] = nodes[i].key();
        }
        return keys;
    }

    void add(Node child) {
        if (child.kind() == Node.Kind.INDEX) {
            indexAt = size;
        } else if (byKey != null) {
            byKey.putIfAbsent(child.key(), child);
        } else if (counting) {
            counting = numberOf(child.key()) == rows();
        }
        append(child);
    }

    /** For one of {@link #leadingMembers} that is known to be new. */
    Node addMember(Node child) {
        counting = false;
        if (byKey != null) {
            byKey.put(child.key(), child);
        }
        return append(child);
    }

    Node append(Node child) {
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
    Node find(String key) {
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
        return Tokens.numberIn(key, 0, key.length());
    }

    private Map<String, Node> table() {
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
