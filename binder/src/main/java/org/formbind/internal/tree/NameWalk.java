package org.formbind.internal.tree;

import org.formbind.internal.name.NameScanner;
import org.jspecify.annotations.Nullable;

/** Finds the node for each posted name, adding nodes on the way. */
final class NameWalk {

    private final Node root;
    private final Budget budget;
    private final NameScanner scanner = new NameScanner();

    NameWalk(Node root, Budget budget) {
        this.root = root;
        this.budget = budget;
    }

    /** The node for a name that begins at this offset. A malformed name has none, and is noted where it went wrong. */
    @Nullable
    Node open(String name, int first) {
        budget.checkName(name);
        scanner.reset(name, first, first);
        Node node = root;
        int depth = 0;
        while (scanner.advance()) {
            budget.checkDepth(++depth, name);
            Children children = node.ownChildren();
            int known = children.size();
            node = children.open(name, scanner.start(), scanner.end(), scanner.isBracketed());
            if (children.size() > known) {
                budget.spendNode();
            }
        }
        if (scanner.isMalformed()) {
            node.extras().malformedName = name;
            return null;
        }
        return node;
    }
}
