package org.formbind.internal.read;

import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.RowTokens;
import org.jspecify.annotations.Nullable;

/**
 * Adds each posted name to the tree of fields. Reading names is a large part of a whole request, so it takes two
 * shortcuts. It skips what a name shares with the last one, as {@code lines[7].price} does with {@code lines[7].sku}.
 * Before it scans the rest, it tries the segment that is likely to come next.
 */
final class FieldTreeBuilder {
    private final LimitCounter counter;
    private final NameScanner scanner = new NameScanner();

    /** The longest prefix that is kept, and a name that has it from {@link #lastStart} on. */
    private NamePrefix lastPrefix;

    private String lastName = "";
    private int lastStart;

    /** Where the segment that was just read ends. */
    private int end;

    FieldTreeBuilder(PostedField root, LimitCounter counter) {
        this.counter = counter;
        this.lastPrefix = new NamePrefix(root);
    }

    /**
     * The field for a name, which is added if it is new. A malformed name has none, and is noted where it went wrong.
     *
     * @param start where the first segment begins, which is after a marker's prefix
     */
    @Nullable
    PostedField open(String name, int start) {
        counter.checkName(name);
        NamePrefix prefix = prefixSharedWithLastName(name, start);
        boolean reusable = true;
        for (int offset = start + prefix.length; ; offset = end) {
            PostedField field = null;
            if (offset < name.length() && name.charAt(offset) == '[') {
                field = likelyRow(prefix, name, offset);
            } else if (offset < name.length() && offset > start) {
                field = likelyMember(prefix, name, offset + 1);
            }
            if (field == null) {
                scanner.reset(name, start, offset);
                if (!scanner.advance()) {
                    return atEndOfName(prefix.field, name);
                }
                field = findOrAddScanned(prefix);
                reusable &= scanner.isPlain();
            }
            counter.checkDepth(prefix.depth + 1, name);
            if (end == name.length()) {
                return field;
            }
            prefix = prefix.extendedTo(field, end - start);
            if (reusable) {
                lastPrefix = prefix;
                lastName = name;
                lastStart = start;
            }
        }
    }

    private NamePrefix prefixSharedWithLastName(String name, int start) {
        int shared = commonLength(name, start, lastName, lastStart, lastPrefix.length);
        NamePrefix prefix = lastPrefix;
        while (prefix.parent != null
                && (prefix.length > shared
                        || start + prefix.length == name.length()
                        || !NameScanner.isBoundary(name, start + prefix.length))) {
            prefix = prefix.parent;
        }
        return prefix;
    }

    /** Tries the member that came next in the row before, and the last one, which a box names again after its marker. */
    private @Nullable PostedField likelyMember(NamePrefix prefix, String name, int offset) {
        String expected = prefix.nextMember();
        if (expected != null && isMemberAt(name, offset, expected)) {
            counter.countNode();
            return prefix.addNextMember();
        }
        PostedField last = prefix.children.last();
        return last != null && last.syntax() == PostedField.Syntax.MEMBER && isMemberAt(name, offset, last.key())
                ? last
                : null;
    }

    /** Tries the next row by number. */
    private @Nullable PostedField likelyRow(NamePrefix prefix, String name, int offset) {
        if (!prefix.children.areNumberedFromZero()) {
            return null;
        }
        String token = RowTokens.of(prefix.children.rows());
        end = offset + token.length() + 2;
        if (end > name.length()
                || name.charAt(end - 1) != ']'
                || !standsAt(name, offset + 1, token)
                || !NameScanner.isBoundary(name, end)) {
            return null;
        }
        counter.countNode();
        return prefix.children.append(new PostedField(token, PostedField.Syntax.SUBSCRIPT));
    }

    private boolean isMemberAt(String name, int offset, String member) {
        end = offset + member.length();
        return standsAt(name, offset, member) && NameScanner.isBoundary(name, end);
    }

    private PostedField findOrAddScanned(NamePrefix prefix) {
        end = scanner.boundary();
        String key = scanner.segment();
        PostedField.Syntax syntax = scanner.isBracketed()
                ? PostedField.Syntax.SUBSCRIPT
                : key.equalsIgnoreCase(FieldNames.INDEX) ? PostedField.Syntax.INDEX : PostedField.Syntax.MEMBER;
        PostedField field = syntax == PostedField.Syntax.INDEX ? prefix.children.index() : prefix.children.find(key);
        if (field == null) {
            counter.countNode();
            field = new PostedField(key, syntax);
            prefix.children.add(field);
        }
        return field;
    }

    private @Nullable PostedField atEndOfName(PostedField reached, String name) {
        if (scanner.isMalformed()) {
            reached.extras().malformedName = name;
            return null;
        }
        return reached;
    }

    private static boolean standsAt(String name, int offset, String segment) {
        return commonLength(name, offset, segment, 0, segment.length()) == segment.length();
    }

    /** How many characters agree, up to {@code most}. On texts this short a loop is faster than {@code regionMatches}. */
    private static int commonLength(String name, int start, String other, int otherStart, int most) {
        int length = Math.min(most, name.length() - start);
        for (int i = 0; i < length; i++) {
            if (name.charAt(start + i) != other.charAt(otherStart + i)) {
                return i;
            }
        }
        return length;
    }
}
