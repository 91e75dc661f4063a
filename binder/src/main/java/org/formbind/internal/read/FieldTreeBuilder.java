package org.formbind.internal.read;

import java.util.ArrayList;
import java.util.List;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.RowTokens;
import org.jspecify.annotations.Nullable;

/**
 * Adds each posted name to the tree of fields.
 *
 * <p>Reading names is a large part of a whole request, so it takes two shortcuts. It skips what a name shares with the
 * last one, as {@code lines[7].price} does with {@code lines[7].sku}. Before it scans the rest, it tries the next row
 * number, or the member that came next in the row before.
 */
final class FieldTreeBuilder {
    private final LimitCounter counter;
    private final NameScanner scanner = new NameScanner();

    /** By depth, from the root. Those up to {@link #lastDepth} are the prefixes of {@link #lastName}. */
    private final List<NamePrefix> prefixes = new ArrayList<>();

    private String lastName = "";
    private int lastStart;
    private int lastDepth;

    /** Where the segment that was just read ends. */
    private int end;

    FieldTreeBuilder(PostedField root, LimitCounter counter) {
        this.counter = counter;
        prefixes.add(new NamePrefix(root));
    }

    /**
     * The field for a name, which is added if it is new. A malformed name has none, and is noted where it went wrong.
     *
     * @param start where the first segment begins, which is after a marker's prefix
     */
    @Nullable
    PostedField open(String name, int start) {
        counter.checkName(name);
        int depth = lastDepth;
        while (depth > 0 && !beginsLikeLastName(name, start, prefixes.get(depth).length)) {
            depth--;
        }
        NamePrefix prefix = prefixes.get(depth);
        boolean reusable = true;
        for (int offset = start + prefix.length; ; offset = end) {
            PostedField field = addIfExpected(prefix, name, offset);
            if (field == null) {
                scanner.reset(name, start, offset);
                if (!scanner.advance()) {
                    return atEndOfName(prefix.field, name);
                }
                field = findOrAddScanned(prefix);
                reusable &= scanner.isPlain();
            }
            counter.checkDepth(++depth, name);
            if (end == name.length()) {
                return field;
            }
            prefix = reusable ? remember(field, depth, name, start) : new NamePrefix(field);
        }
    }

    private boolean beginsLikeLastName(String name, int start, int length) {
        return start + length < name.length()
                && NameScanner.isBoundary(name, start + length)
                // Two rows differ at the end of the prefix, so that is compared first.
                && (length < 2 || name.charAt(start + length - 2) == lastName.charAt(lastStart + length - 2))
                && name.regionMatches(start, lastName, lastStart, length);
    }

    private NamePrefix remember(PostedField field, int depth, String name, int start) {
        if (depth == prefixes.size()) {
            prefixes.add(new NamePrefix(field));
        } else if (!prefixes.get(depth).field.equals(field)) {
            prefixes.set(depth, prefixes.get(depth).followedBy(field));
        }
        NamePrefix prefix = prefixes.get(depth);
        prefix.length = end - start;
        lastName = name;
        lastStart = start;
        lastDepth = depth;
        return prefix;
    }

    /** Adds the next row by number, or the next expected member, if that is the segment at this offset. */
    private @Nullable PostedField addIfExpected(NamePrefix prefix, String name, int offset) {
        char separator = offset < name.length() ? name.charAt(offset) : ' ';
        String member = separator == '.' ? prefix.nextMember() : null;
        if (member != null) {
            end = offset + 1 + member.length();
            if (name.startsWith(member, offset + 1) && NameScanner.isBoundary(name, end)) {
                counter.countNode();
                return prefix.addNextMember();
            }
        } else if (separator == '[' && prefix.children.areNumberedFromZero()) {
            String token = RowTokens.of(prefix.children.rows());
            end = offset + token.length() + 2;
            if (name.startsWith(token, offset + 1)
                    && name.startsWith("]", end - 1)
                    && NameScanner.isBoundary(name, end)) {
                counter.countNode();
                return prefix.children.append(new PostedField(token, PostedField.Syntax.SUBSCRIPT));
            }
        }
        return null;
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
}
