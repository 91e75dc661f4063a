package org.formbind.internal.tree;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A row of a list or map as it was posted, and where binding put it. */
public final class PostedRow implements Serializable {

    private static final long serialVersionUID = 1L;

    private final String token;
    private final @Nullable Node keyNode;
    private final Node valueNode;
    private @Nullable Object placedAs;
    private boolean placed;

    public PostedRow(String token, @Nullable Node keyNode, Node valueNode) {
        this.token = token;
        this.keyNode = keyNode;
        this.valueNode = valueNode;
    }

    public String token() {
        return token;
    }

    /** What was posted as the key. Only a map's rows have one, and it is empty where the post gave none. */
    public Node keyNode() {
        return requireNonNull(keyNode);
    }

    public Node valueNode() {
        return valueNode;
    }

    /** Notes that the row is in the collection. Other rows stay on the page alone. */
    public void place(@Nullable Object keyOrElement) {
        placedAs = keyOrElement;
        placed = true;
    }

    public void leaveOut() {
        placed = false;
    }

    public boolean isPlaced() {
        return placed;
    }

    /** The row's key in a map, or the element that it became in a list. */
    public @Nullable Object placedAs() {
        return placedAs;
    }
}
