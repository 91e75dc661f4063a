package org.formbind.internal.read;

import java.util.Arrays;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.RowTokens;
import org.jspecify.annotations.Nullable;

/**
 * Adds each posted name to the tree of fields. Most names begin as the last one did, as {@code lines[7].sku} and
 * {@code lines[7].price} do, so it goes on from where they part. It also tries the next row number and the last row's
 * members before it scans.
 */
final class FieldTreeBuilder {

    private final LimitCounter budget;
    private final NameScanner scanner = new NameScanner();
    private final NameStep nowhere = new NameStep(PostedField.nothing(""));
    private NameStep[] way;

    /** The name that made the way, where its first segment begins, and how many of its segments the way has. */
    private String last = "";

    private int lastFirst;
    private int remembered;

    /** The node of the last name that was opened, if that had a one-character prefix as a marker has. */
    private @Nullable PostedField lastOpened;

    private String lastOpenedName = "";

    /** Where the segment that was just taken ends. */
    private int end;

    FieldTreeBuilder(PostedField root, LimitCounter budget) {
        this.budget = budget;
        this.way = new NameStep[] {new NameStep(root), nowhere, nowhere, nowhere};
    }

    /** Notes that the names to come may repeat earlier ones. Between two calls of this, {@link #put} gets each name once. */
    void startOver() {
        for (NameStep step : way) {
            step.entries = -1;
        }
    }

    /** Puts texts under a name, and tells whether it has a node. Most names add one segment to the way, or to the next row. */
    boolean put(String name, String[] texts, int sequence) {
        budget.checkName(name);
        NameStep step = way[remembered];
        String key = step.nextMember();
        if (key == null && step.entries == step.children.size() && endsInEntry(name, step.length) && isOnWay(name)) {
            spendLeaf(name);
            step.entries++;
            String subscript = name.substring(step.length + 1, name.length() - 1);
            step.children.add(new PostedField(subscript, PostedField.Kind.SUBSCRIPT, texts, sequence));
            return true;
        }
        boolean entered = key == null && entersNextRow(name);
        if (entered) {
            step = way[remembered];
            key = step.nextMember();
        }
        if (key != null && endsInMember(name, step.length, key) && (entered || isOnWay(name))) {
            spendLeaf(name);
            step.followed++;
            step.children.addMember(new PostedField(key, PostedField.Kind.MEMBER, texts, sequence));
            return true;
        }
        // A ticked box follows its marker.
        PostedField node =
                lastOpened != null && name.length() == lastOpenedName.length() - 1 && lastOpenedName.endsWith(name)
                        ? lastOpened
                        : open(name, 0);
        if (node != null) {
            node.addTexts(texts, sequence);
        }
        return node != null;
    }

    /** The node for a name that begins at this offset. A malformed name has none, and is noted where it went wrong. */
    @Nullable
    PostedField open(String name, int first) {
        budget.checkName(name);
        int depth = remembered;
        while (depth > 0 && !shares(name, first, way[depth].length)) {
            depth--;
        }
        NameStep step = way[depth];
        boolean onWay = true;
        for (int offset = first + step.length; ; offset = end) {
            PostedField node = foreseen(step, name, offset);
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
                step.entries = step.entries == 0 && first == 0 && endsInEntry(name, offset) ? 1 : -1;
                lastOpened = first == 1 ? node : null;
                lastOpenedName = name;
                return node;
            }
            step = onWay ? remember(node, depth, name, first) : new NameStep(node);
        }
    }

    /** Moves the end of the way on to the next row by number, if the name leads to a member of that. */
    private boolean entersNextRow(String name) {
        NameStep list = way[Math.max(remembered - 1, 0)];
        if (remembered == 0 || !list.children.isCounting()) {
            return false;
        }
        String token = RowTokens.of(list.children.rows());
        int dot = list.length + token.length() + 2;
        if (dot >= name.length()
                || name.charAt(dot) != '.'
                || !isSubscript(token, name, list.length)
                || !agree(name, 0, last, lastFirst, list.length)) {
            return false;
        }
        budget.spendNode();
        NameStep row =
                way[remembered].movedTo(list.children.append(new PostedField(token, PostedField.Kind.SUBSCRIPT)));
        row.length = dot;
        way[remembered] = row;
        last = name;
        lastFirst = 0;
        return true;
    }

    private static boolean isSubscript(String token, String name, int offset) {
        return name.charAt(offset + 1 + token.length()) == ']'
                && name.charAt(offset) == '['
                && agree(name, offset + 1, token, 0, token.length());
    }

    private static boolean endsInMember(String name, int offset, String key) {
        return name.length() == offset + 1 + key.length()
                && name.charAt(offset) == '.'
                && agree(name, offset + 1, key, 0, key.length());
    }

    private static boolean endsInEntry(String name, int offset) {
        return offset < name.length()
                && name.charAt(offset) == '['
                && NameScanner.endsInPlainSubscript(name, offset + 1);
    }

    /** Whether a name goes the whole of the last one's way. */
    private boolean isOnWay(String name) {
        return agree(name, 0, last, lastFirst, way[remembered].length);
    }

    private void spendLeaf(String name) {
        budget.checkDepth(remembered + 1, name);
        budget.spendNode();
    }

    private NameStep remember(PostedField node, int depth, String name, int first) {
        if (depth == way.length) {
            way = Arrays.copyOf(way, depth * 2);
            Arrays.fill(way, depth, way.length, nowhere);
        }
        NameStep step = way[depth].node.equals(node) ? way[depth] : way[depth].movedTo(node);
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
    private @Nullable PostedField foreseen(NameStep step, String name, int offset) {
        PostedChildren children = step.children;
        char lead = offset < name.length() ? name.charAt(offset) : ' ';
        String key = lead == '.' ? step.nextMember() : null;
        if (key != null) {
            end = offset + 1 + key.length();
            if (standsAt(key, name, offset + 1, end)) {
                step.followed++;
                budget.spendNode();
                return children.addMember(new PostedField(key, PostedField.Kind.MEMBER));
            }
        } else if (lead == '[' && children.isCounting()) {
            String token = RowTokens.of(children.rows());
            end = offset + 2 + token.length();
            if (end <= name.length() && NameScanner.isBoundary(name, end) && isSubscript(token, name, offset)) {
                budget.spendNode();
                return children.append(new PostedField(token, PostedField.Kind.SUBSCRIPT));
            }
        }
        return null;
    }

    private PostedField scanned(NameStep step, String name) {
        end = scanner.boundary();
        String key =
                scanner.isBracketed() ? name.substring(scanner.start(), scanner.end()) : lentBy(step.foreseen, name);
        PostedField.Kind kind = scanner.isBracketed()
                ? PostedField.Kind.SUBSCRIPT
                : key.equalsIgnoreCase(FieldNames.INDEX) ? PostedField.Kind.INDEX : PostedField.Kind.MEMBER;
        PostedField known = kind == PostedField.Kind.INDEX ? step.children.index() : step.children.find(key);
        if (known != null) {
            return known;
        }
        budget.spendNode();
        PostedField child = new PostedField(key, kind);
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
        return key.equals(FieldNames.KEY) ? FieldNames.KEY : key.equals(FieldNames.VALUE) ? FieldNames.VALUE : key;
    }

    private static boolean standsAt(String key, String name, int start, int boundary) {
        return boundary <= name.length()
                && NameScanner.isBoundary(name, boundary)
                && agree(name, start, key, 0, key.length());
    }

    private static boolean agree(String one, int from, String other, int otherFrom, int length) {
        return one.regionMatches(from, other, otherFrom, length);
    }
}
