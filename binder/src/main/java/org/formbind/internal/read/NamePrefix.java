package org.formbind.internal.read;

import org.jspecify.annotations.Nullable;

/**
 * The start of a posted name that the next name may share, such as {@code lines[7]} of {@code lines[7].sku}. It holds
 * the field for that part, and the members that the row before had, which are likely to follow here too.
 */
final class NamePrefix {
    private static final int MOST_EXPECTED_MEMBERS = 64;
    private static final String[] NO_MEMBERS = {};

    /** The prefix that is one segment shorter; null for the empty one. */
    final @Nullable NamePrefix parent;

    final PostedField field;
    final PostedChildren children;

    /** In characters. */
    final int length;

    /** In segments. */
    final int depth;

    private final String[] expectedMembers;
    private int arrivedAsExpected;

    /** The longer prefix that was made last. A new row starts with that of the row before, to learn its members. */
    private @Nullable NamePrefix lastExtension;

    /** The empty prefix. */
    NamePrefix(PostedField root) {
        this(null, root, 0, NO_MEMBERS);
    }

    private NamePrefix(@Nullable NamePrefix parent, PostedField field, int length, String[] expectedMembers) {
        this.parent = parent;
        this.field = field;
        this.children = field.childrenForAdding(expectedMembers.length);
        this.length = length;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.expectedMembers = expectedMembers;
    }

    /** The member that is expected next. It is null once any other has come, so it is never a child already. */
    @Nullable
    String nextMember() {
        return arrivedAsExpected == children.size() && arrivedAsExpected < expectedMembers.length
                ? expectedMembers[arrivedAsExpected]
                : null;
    }

    /** Adds the field for {@link #nextMember}. */
    PostedField addNextMember() {
        return children.addMember(new PostedField(expectedMembers[arrivedAsExpected++], PostedField.Syntax.MEMBER));
    }

    /** This prefix with one more segment, which names {@code child} and ends after {@code newLength} characters. */
    NamePrefix extendedTo(PostedField child, int newLength) {
        NamePrefix before = lastExtension;
        if (before != null && equals(before.parent) && before.field.equals(child) && before.length == newLength) {
            return before;
        }
        NamePrefix extension = new NamePrefix(this, child, newLength, before == null ? NO_MEMBERS : before.members());
        extension.lastExtension = before == null ? null : before.lastExtension;
        lastExtension = extension;
        return extension;
    }

    private String[] members() {
        boolean asExpected = arrivedAsExpected == expectedMembers.length && arrivedAsExpected == children.size();
        return asExpected ? expectedMembers : children.leadingMembers(MOST_EXPECTED_MEMBERS);
    }
}
