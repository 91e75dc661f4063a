package org.formbind.internal.tree;

import java.util.Arrays;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Finds the node for each posted name, adding nodes on the way. Neighbouring names mostly begin alike, so it goes on from
 * where the last name parts from this one. Rows mostly count up and have the same members, so it tries that before it scans.
 */
final class NameWalk {

    private static final int MOST_MEMBERS = 64;
    private static final String[] NO_MEMBERS = {};

    private final Budget budget;
    private final NameScanner scanner = new NameScanner();
    private final Step nowhere = new Step(Node.nothing(""), NO_MEMBERS);
    private Step[] way;

    /** The name that made the way, where its first segment begins, and how many of its segments the way has. */
    private String last = "";

    private int lastFirst;
    private int remembered;

    /** Where the segment that was just taken ends. */
    private int end;

    /** The node after some number of segments. */
    private static final class Step {
        final Children children;
        final Node node;

        /** The members of the node that stood here before. */
        final String[] foreseen;

        /** How many characters lead here. */
        int length;

        /** How many of the children came as foreseen. While that is all of them, the next one that is foreseen is new. */
        int followed;

        /**
         * How many of the children came from names that go this very way and end in a plain subscript. While that is all of
         * them, another such name is another child.
         */
        int entries = -1;

        Step(Node node, String[] foreseen) {
            this.node = node;
            this.children = node.ownChildren(foreseen.length);
            this.foreseen = foreseen;
        }

        @Nullable
        String nextMember() {
            return followed == children.size() && followed < foreseen.length ? foreseen[followed] : null;
        }

        /** The members that the next node here is likely to have. */
        String[] members() {
            return followed == foreseen.length && followed == children.size()
                    ? foreseen
                    : children.leadingMembers(MOST_MEMBERS);
        }
    }

    NameWalk(Node root, Budget budget) {
        this.budget = budget;
        this.way = new Step[] {new Step(root, NO_MEMBERS), nowhere, nowhere, nowhere};
    }

    /** Notes that the names to come may repeat earlier ones. Between two calls of this, {@link #put} gets each name once. */
    void startOver() {
        for (Step step : way) {
            step.entries = -1;
        }
    }

    /** Puts texts under a name, and tells whether it has a node. Most names differ from the last in their last segment alone. */
    boolean put(String name, String[] texts, int sequence) {
        budget.checkName(name);
        Step step = way[remembered];
        int start = step.length + 1;
        char lead = start < name.length() ? name.charAt(step.length) : ' ';
        String key = lead == '.' ? step.nextMember() : null;
        if (key != null
                && name.length() == start + key.length()
                && agree(name, start, key, 0, key.length())
                && isOnWay(name)) {
            step.followed++;
            step.children.addMember(new Node(key, Node.Kind.MEMBER, texts, sequence));
            return true;
        }
        if (lead == '['
                && step.entries == step.children.size()
                && NameScanner.endsInPlainSubscript(name, start)
                && isOnWay(name)) {
            step.entries++;
            step.children.add(new Node(name.substring(start, name.length() - 1), Node.Kind.SUBSCRIPT, texts, sequence));
            return true;
        }
        Node node = open(name, 0);
        if (node != null) {
            node.addTexts(texts, sequence);
        }
        return node != null;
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
        boolean onWay = true;
        for (int offset = first + step.length; ; offset = end) {
            Node node = foreseen(step, name, offset);
            if (node == null) {
                scanner.reset(name, first, offset);
                if (!scanner.advance()) {
                    return scanner.isMalformed() ? step.node.spoiledBy(name) : step.node;
                }
                node = scanned(step, name);
                onWay &= scanner.isPlain();
            }
            budget.checkDepth(++depth, name);
            if (end == name.length()) {
                // The first entry of a map comes this way.
                step.entries = step.entries == 0
                                && first == 0
                                && NameScanner.endsInPlainSubscript(name, offset + 1)
                                && name.charAt(offset) == '['
                        ? 1
                        : -1;
                return node;
            }
            step = onWay ? remember(node, depth, name, first) : new Step(node, NO_MEMBERS);
        }
    }

    /** Whether a name goes the whole of the last one's way. If so, the node that it adds there is counted. */
    private boolean isOnWay(String name) {
        boolean same = agree(name, 0, last, lastFirst, way[remembered].length);
        if (same) {
            budget.checkDepth(remembered + 1, name);
            budget.spendNode();
        }
        return same;
    }

    private Step remember(Node node, int depth, String name, int first) {
        if (depth == way.length) {
            way = Arrays.copyOf(way, depth * 2);
            Arrays.fill(way, depth, way.length, nowhere);
        }
        Step step = way[depth].node.equals(node) ? way[depth] : new Step(node, way[depth].members());
        step.length = end - first;
        step.entries = step.children.size() == 0 && first == 0 ? 0 : -1;
        way[depth] = step;
        remembered = depth;
        last = name;
        lastFirst = first;
        return step;
    }

    /** Names mostly differ at the end of a segment, which is the cheaper place to look first. */
    private boolean shares(String name, int first, int length) {
        return first + length < name.length()
                && NameScanner.isBoundary(name, first + length)
                && (length < 2 || name.charAt(first + length - 2) == last.charAt(lastFirst + length - 2))
                && agree(name, first, last, lastFirst, length);
    }

    /** Adds the next row by number, or the next member that is foreseen, if that is what the name has at this offset. */
    private @Nullable Node foreseen(Step step, String name, int offset) {
        Children children = step.children;
        char lead = offset < name.length() ? name.charAt(offset) : ' ';
        String key = lead == '.' ? step.nextMember() : null;
        if (key != null) {
            end = offset + 1 + key.length();
            if (standsAt(key, name, offset + 1, end)) {
                step.followed++;
                budget.spendNode();
                return children.addMember(new Node(key, Node.Kind.MEMBER));
            }
        } else if (lead == '[' && children.isCounting()) {
            String token = Tokens.of(children.rows());
            end = offset + 2 + token.length();
            if (standsAt(token, name, offset + 1, end) && name.charAt(end - 1) == ']') {
                budget.spendNode();
                return children.append(new Node(token, Node.Kind.SUBSCRIPT));
            }
        }
        return null;
    }

    private Node scanned(Step step, String name) {
        end = scanner.boundary();
        String key =
                scanner.isBracketed() ? name.substring(scanner.start(), scanner.end()) : lentBy(step.foreseen, name);
        Node.Kind kind = scanner.isBracketed()
                ? Node.Kind.SUBSCRIPT
                : key.equalsIgnoreCase(Names.INDEX) ? Node.Kind.INDEX : Node.Kind.MEMBER;
        Node known = kind == Node.Kind.INDEX ? step.children.index() : step.children.find(key);
        if (known != null) {
            return known;
        }
        budget.spendNode();
        Node child = new Node(key, kind);
        step.children.add(child);
        return child;
    }

    /** Rows that share the very texts of their members are matched to properties once. */
    private String lentBy(String[] members, String name) {
        for (String key : members) {
            if (key.length() == end - scanner.start() && standsAt(key, name, scanner.start(), end)) {
                return key;
            }
        }
        String key = name.substring(scanner.start(), end);
        return key.equals(Names.KEY) ? Names.KEY : key.equals(Names.VALUE) ? Names.VALUE : key;
    }

    private static boolean standsAt(String key, String name, int start, int boundary) {
        return boundary <= name.length()
                && NameScanner.isBoundary(name, boundary)
                && agree(name, start, key, 0, key.length());
    }

    /** On so few characters, {@code regionMatches} takes twice as long. */
    private static boolean agree(String one, int from, String other, int otherFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (one.charAt(from + i) != other.charAt(otherFrom + i)) {
                return false;
            }
        }
        return true;
    }
}
