package org.formbind.internal.tree;

import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Finds the node for each posted name, adding nodes on the way. Neighbouring names mostly begin alike, so it goes on
 * from where the last name parts from this one.
 */
final class NameWalk {
    private static final int REMEMBERED_SEGMENTS = 8;
    private static final int REMEMBERED_MEMBERS = 32;

    private final Budget budget;
    private final NameScanner scanner = new NameScanner();

    /** The way of the last name: the node after each number of segments, and where that segment stopped. */
    private final Node[] nodes = new Node[REMEMBERED_SEGMENTS + 1];

    private final int[] boundaries = new int[REMEMBERED_SEGMENTS + 1];
    private int remembered;
    private String last = "";

    /** Every row has the same members in the same order, so the last row's tell what comes next, and lend their text. */
    private final @Nullable String[] members = new String[REMEMBERED_MEMBERS];

    NameWalk(Node root, Budget budget) {
        this.budget = budget;
        nodes[0] = root;
    }

    /** The node for a name that begins at this offset. A malformed name has none, and is noted where it went wrong. */
    @Nullable
    Node open(String name, int first) {
        budget.checkName(name);
        int depth = first == boundaries[0] ? sharedSegments(name) : 0;
        boundaries[0] = first;
        remembered = depth;
        last = name;
        Node node = nodes[depth];
        int offset = boundaries[depth];
        while (true) {
            String expected = depth == 0 ? null : expectedAt(node, name, offset);
            if (expected != null) {
                budget.checkDepth(depth + 1, name);
                return child(node, expected, Node.Kind.MEMBER);
            }
            scanner.reset(name, first, offset);
            if (!scanner.advance()) {
                break;
            }
            budget.checkDepth(++depth, name);
            node = scanner.isBracketed() ? row(node, name) : member(node, name);
            offset = scanner.boundary();
            if (remembered == depth - 1 && depth <= REMEMBERED_SEGMENTS && scanner.isPlain()) {
                remembered = depth;
                nodes[depth] = node;
                boundaries[depth] = offset;
            }
        }
        if (scanner.isMalformed()) {
            node.extras().malformedName = name;
            return null;
        }
        return node;
    }

    private int sharedSegments(String name) {
        int depth = remembered;
        while (depth > 0 && !sharesUpTo(name, boundaries[depth])) {
            depth--;
        }
        return depth;
    }

    /** Names mostly differ at the end of a segment, which is the cheaper place to look first. */
    private boolean sharesUpTo(String name, int boundary) {
        return boundary < name.length()
                && NameScanner.isBoundary(name, boundary)
                && (boundary < 2 || name.charAt(boundary - 2) == last.charAt(boundary - 2))
                && name.regionMatches(0, last, 0, boundary);
    }

    /** The expected member, if it is all that follows this offset. */
    private @Nullable String expectedAt(Node parent, String name, int offset) {
        String expected = members[parent.size() % REMEMBERED_MEMBERS];
        return expected != null
                        && name.length() == offset + 1 + expected.length()
                        && name.charAt(offset) == '.'
                        && name.endsWith(expected)
                ? expected
                : null;
    }

    private Node row(Node parent, String name) {
        int number = Tokens.numberIn(name, scanner.start(), scanner.end());
        Children children = parent.ownChildren();
        if (!children.isNext(number)) {
            return child(
                    parent,
                    number < 0 ? name.substring(scanner.start(), scanner.end()) : Tokens.of(number),
                    Node.Kind.SUBSCRIPT);
        }
        budget.spendNode();
        return children.append(new Node(Tokens.of(number), Node.Kind.SUBSCRIPT));
    }

    private Node member(Node parent, String name) {
        int slot = parent.size() % REMEMBERED_MEMBERS;
        String key = members[slot];
        if (key == null || key.length() != scanner.end() - scanner.start() || !name.startsWith(key, scanner.start())) {
            key = name.substring(scanner.start(), scanner.end());
            if (key.equalsIgnoreCase(Names.INDEX)) {
                return child(parent, key, Node.Kind.INDEX);
            }
            members[slot] = key;
        }
        return child(parent, key, Node.Kind.MEMBER);
    }

    private Node child(Node parent, String key, Node.Kind kind) {
        Children children = parent.ownChildren();
        Node child = kind == Node.Kind.INDEX ? children.index() : children.find(key);
        if (child == null) {
            budget.spendNode();
            child = new Node(key, kind);
            children.add(child);
        }
        return child;
    }
}
