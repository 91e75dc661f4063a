package org.formbind.internal.result;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What became of one row: where the collection holds it, if it does. */
public abstract class RowOutcome implements Serializable {
    private static final long serialVersionUID = 1L;

    private transient @Nullable Object placedAs;
    private boolean placed;

    /** The token that it keeps on the next page; null if it needs another. */
    public abstract @Nullable String token();

    /** Null for a list's row, and for a stored row that the post did not hold. */
    public abstract @Nullable Outcome key();

    /** Null for a stored row that the post did not hold. */
    public abstract @Nullable Outcome content();

    /** Its position in the stored collection before the post; -1 for a new row. */
    public abstract int origin();

    /** Whether the user removed it, and the collection still has it because of a conflict. */
    public abstract boolean isWithheld();

    /** Whether the collection holds it. Other rows stay on the page alone. */
    public final boolean isPlaced() {
        return placed;
    }

    /** The row's key in a map, or the element that it became in a list. */
    public final @Nullable Object placedAs() {
        return placedAs;
    }

    public final void place(@Nullable Object keyOrElement) {
        placedAs = keyOrElement;
        placed = true;
    }

    public final void leaveOut() {
        placed = false;
    }

    final void replaceValues(UnaryOperator<@Nullable Object> replacement) {
        placedAs = replacement.apply(placedAs);
        Outcome content = content();
        if (content != null) {
            content.replaceValues(replacement);
        }
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(Outcome.lasting(placedAs));
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        placedAs = in.readObject();
    }
}
