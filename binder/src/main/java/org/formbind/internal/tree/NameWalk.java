package org.formbind.internal.tree;

import java.util.Arrays;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Finds the node for each posted name, adding nodes on the way. Neighbouring names mostly begin alike, so it goes on from
 * where the last name parts from this one. Rows mostly have the same members, so the last row tells what comes next.
 */
final class NameWalk {
    private static final int REMEMBERED_SEGMENTS = 8;
    private static final int MOST_LENDERS = 32;

    private final Budget budget;
    private final NameScanner scanner = new NameScanner();
    private final Step[] way = new Step[REMEMBERED_SEGMENTS + 1];

    /** The name that made the way, where its first segment begins, and how many of its segments the way has. */
    private String last = "";

    private int lastFirst;
    private int remembered;

    /** The node after some number of segments. */
    private static final class Step {
        final Node node;

        /** The node that stood here before. */
        final Node model;

        /** How many characters lead here. */
        int length;

        /** How many of the node's children are known to be the first of the model's. Those that follow there are new here. */
        int followed;

        Step(Node node, Node model) {
            this.node = node;
            this.model = model;
        }
    }

    NameWalk(Node root, Budget budget) {
        this.budget = budget;
        Node none = Node.nothing("");
        Arrays.fill(way, new Step(none, none));
        way[0] = new Step(root, none);
    }

    /** The node for a name that begins at this offset. A malformed name has none, and is noted where it went wrong. */
    @Nullable
    Node open(String name, int first) {
        budget.checkName(name);
        int depth = remembered;
        while (depth > 0 && !shares(name, first, way[depth].length)) {
            depth--;
        }
        Step step = way[depth];
        int start = first + step.length + 1;
        Node foreseen = foreseen(step, name, start, name.length());
        if (foreseen != null && name.charAt(start - 1) == '.') {
            budget.checkDepth(depth + 1, name);
            return follow(step, foreseen);
        }
        return scan(name, first, depth);
    }

    private @Nullable Node scan(String name, int first, int shared) {
        last = name;
        lastFirst = first;
        remembered = shared;
        int depth = shared;
        Step step = way[depth];
        scanner.reset(name, first, first + step.length);
        while (scanner.advance()) {
            budget.checkDepth(++depth, name);
            Node node = scanner.isBracketed() ? row(step.node, name) : member(step, name);
            if (scanner.boundary() == name.length()) {
                return node;
            }
            boolean onWay = remembered == depth - 1 && depth <= REMEMBERED_SEGMENTS && scanner.isPlain();
            step = !onWay
                    ? new Step(node, node)
                    : way[depth].node.equals(node) ? way[depth] : new Step(node, way[depth].node);
            if (onWay) {
                step.length = scanner.boundary() - first;
                way[depth] = step;
                remembered = depth;
            }
        }
        if (scanner.isMalformed()) {
            step.node.extras().malformedName = name;
            return null;
        }
        return step.node;
    }

    private boolean shares(String name, int first, int length) {
        return first + length < name.length()
                && NameScanner.isBoundary(name, first + length)
                && agree(name, first, last, lastFirst, length);
    }

    /** Names mostly differ at the end of a segment. On so few characters, {@code regionMatches} takes twice as long. */
    private static boolean agree(String one, int from, String other, int otherFrom, int length) {
        int at = length - 1;
        while (at >= 0 && one.charAt(from + at) == other.charAt(otherFrom + at)) {
            at--;
        }
        return at < 0;
    }

    /** The model's next member, if this part of the name is its key. */
    private static @Nullable Node foreseen(Step step, String name, int start, int end) {
        int size = step.node.size();
        if (size != step.followed || size >= step.model.size()) {
            return null;
        }
        Node next = step.model.get(size);
        return next.kind() != Node.Kind.SUBSCRIPT && spells(name, start, end, next.key()) ? next : null;
    }

    private Node follow(Step step, Node foreseen) {
        step.followed++;
        return add(step.node.ownChildren(step.model.size()), foreseen.key(), foreseen.kind());
    }

    private Node row(Node parent, String name) {
        int number = Tokens.numberIn(name, scanner.start(), scanner.end());
        String key = number < 0 ? name.substring(scanner.start(), scanner.end()) : Tokens.of(number);
        Children children = parent.ownChildren(0);
        if (children.isNext(number)) {
            budget.spendNode();
            return children.append(new Node(key, Node.Kind.SUBSCRIPT));
        }
        Node known = children.find(key);
        return known != null ? known : add(children, key, Node.Kind.SUBSCRIPT);
    }

    private Node member(Step step, String name) {
        Node foreseen = foreseen(step, name, scanner.start(), scanner.end());
        if (foreseen != null) {
            return follow(step, foreseen);
        }
        String key = lentBy(step.model, name);
        boolean index = key.length() == Names.INDEX.length() && key.equalsIgnoreCase(Names.INDEX);
        Children children = step.node.ownChildren(0);
        Node known = index ? children.index() : children.find(key);
        return known != null ? known : add(children, key, index ? Node.Kind.INDEX : Node.Kind.MEMBER);
    }

    /** Rows that share the very texts of their members are matched to properties once. */
    private String lentBy(Node model, String name) {
        for (int i = 0; i < Math.min(model.size(), MOST_LENDERS); i++) {
            if (spells(name, scanner.start(), scanner.end(), model.get(i).key())) {
                return model.get(i).key();
            }
        }
        return name.substring(scanner.start(), scanner.end());
    }

    private static boolean spells(String name, int start, int end, String key) {
        return key.length() == end - start && agree(name, start, key, 0, key.length());
    }

    private Node add(Children children, String key, Node.Kind kind) {
        budget.spendNode();
        Node child = new Node(key, kind);
        children.add(child);
        return child;
    }
}
