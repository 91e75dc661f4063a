package org.formbind.internal.read;

import org.jspecify.annotations.Nullable;

/**
 * The part of the last posted name that the next one may share, such as {@code lines[7]} of {@code lines[7].sku}. It
 * holds the field for that part, and the members that the row before had, which are likely to follow here too.
 */
final class NamePrefix {
    private static final int MOST_EXPECTED_MEMBERS = 64;

    final PostedField field;
    final PostedChildren children;

    /** The members that the previous field at this depth had, in their order. */
    final String[] expectedMembers;

    /** In characters. */
    int length;

    private int arrivedAsExpected;

    NamePrefix(PostedField field) {
        this(field, new String[0]);
    }

    private NamePrefix(PostedField field, String[] expectedMembers) {
        this.field = field;
        this.children = field.childrenForAdding(expectedMembers.length);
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

    /** The prefix for the next field at this depth, such as the next row. */
    NamePrefix followedBy(PostedField next) {
        boolean sameMembers = arrivedAsExpected == expectedMembers.length && arrivedAsExpected == children.size();
        return new NamePrefix(next, sameMembers ? expectedMembers : children.leadingMembers(MOST_EXPECTED_MEMBERS));
    }
}
