package org.formbind.internal.read;

import org.jspecify.annotations.Nullable;

/**
 * One level of the name that {@link FieldTreeBuilder} read last, with the members that the next row is likely to have.
 */
final class NameStep {
    private static final int MOST_MEMBERS = 64;
    private static final String[] NO_MEMBERS = {};

    final PostedChildren children;
    final PostedField node;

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

    NameStep(PostedField node) {
        this(node, NO_MEMBERS);
    }

    private NameStep(PostedField node, String[] foreseen) {
        this.node = node;
        this.children = node.ownChildren(foreseen.length);
        this.foreseen = foreseen;
    }

    @Nullable
    String nextMember() {
        return followed == children.size() && followed < foreseen.length ? foreseen[followed] : null;
    }

    /** The step to the node that takes this one's place, and is likely to have the same members. */
    NameStep movedTo(PostedField next) {
        boolean asForeseen = followed == foreseen.length && followed == children.size();
        return new NameStep(next, asForeseen ? foreseen : children.leadingMembers(MOST_MEMBERS));
    }
}
