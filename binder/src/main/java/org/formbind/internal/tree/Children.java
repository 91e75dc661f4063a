package org.formbind.internal.tree;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.Names;
import org.jspecify.annotations.Nullable;

/** A node's children in the posted order. A few are searched one by one; many get a hash table when first searched. */
final class Children implements Serializable {

    private static final long serialVersionUID = 1L;
    private static final int FEW = 8;

    private Node[] nodes = new Node[4];
    private int size;
    private @Nullable Node index;
    private transient @Nullable Map<String, Node> byKey;

    int size() {
        return size;
    }

    Node get(int position) {
        return nodes[position];
    }

    List<Node> asList() {
        return Arrays.asList(nodes).subList(0, size);
    }

    @Nullable
    Node index() {
        return index;
    }

    void add(Node child) {
        if (size == nodes.length) {
            nodes = Arrays.copyOf(nodes, size * 2);
        }
        nodes[size++] = child;
        if (child.kind() == Node.Kind.INDEX) {
            index = child;
        } else if (byKey != null) {
            byKey.putIfAbsent(child.key(), child);
        }
    }

    /** The child whose key is this part of the name. */
    @Nullable
    Node find(String name, int start, int end) {
        if (size > FEW) {
            return table().get(name.substring(start, end));
        }
        for (int i = 0; i < size; i++) {
            Node child = nodes[i];
            if (child.key().length() == end - start
                    && name.startsWith(child.key(), start)
                    && child.kind() != Node.Kind.INDEX) {
                return child;
            }
        }
        return null;
    }

    /** The child for this segment of the name, which is added if it is new. */
    Node open(String name, int start, int end, boolean bracketed) {
        if (!bracketed
                && end - start == Names.INDEX.length()
                && name.regionMatches(true, start, Names.INDEX, 0, end - start)) {
            return index != null ? index : added(name.substring(start, end), Node.Kind.INDEX);
        }
        Node child = find(name, start, end);
        return child != null
                ? child
                : added(name.substring(start, end), bracketed ? Node.Kind.SUBSCRIPT : Node.Kind.MEMBER);
    }

    private Node added(String key, Node.Kind kind) {
        Node child = new Node(key, kind);
        add(child);
        return child;
    }

    private Map<String, Node> table() {
        if (byKey == null) {
            byKey = new HashMap<>(size * 4);
            for (int i = 0; i < size; i++) {
                if (nodes[i].kind() != Node.Kind.INDEX) {
                    byKey.putIfAbsent(nodes[i].key(), nodes[i]);
                }
            }
        }
        return byKey;
    }
}
