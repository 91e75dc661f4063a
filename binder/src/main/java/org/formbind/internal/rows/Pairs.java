package org.formbind.internal.rows;

import java.util.ArrayList;
import java.util.List;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a map that have a {@code Key} and a {@code Value}. */
final class Pairs {
    private boolean anyKey;
    private boolean anyOther;
    private @Nullable String malformed;

    private Pairs() {}

    /** The rows, or null if they are no pairs. {@code listed} says that an {@code Index} names them. */
    static @Nullable List<PostedRow> inFields(List<Node> rows, boolean listed) {
        Pairs reader = new Pairs();
        List<PostedRow> pairs = new ArrayList<>(rows.size());
        for (Node row : rows) {
            if (row.hasText() || !(listed || Tokens.isNumber(row.key()))) {
                return null;
            }
            pairs.add(reader.read(row, listed));
            if (reader.anyOther) {
                return null;
            }
        }
        return reader.anyKey ? reader.checked(pairs) : null;
    }

    /** JSON may have other members beside the two. */
    static PostedRow inJson(Node row) {
        return new Pairs().read(row, false);
    }

    private PostedRow read(Node row, boolean listed) {
        Node key = null;
        Node value = null;
        for (int i = 0; i < row.size(); i++) {
            Node child = row.get(i);
            if (child.isCalled(Names.KEY)) {
                key = key == null ? child : row.member(Names.KEY);
            } else if (child.isCalled(Names.VALUE)) {
                value = value == null ? child : row.member(Names.VALUE);
            } else if (row.size() == 1 && child.isCalled(Companion.KIND.word())) {
                // An add button for one kind makes such a row.
                value = row;
                anyOther |= !isAdded(row, listed);
            } else {
                anyOther = true;
            }
        }
        anyKey = anyKey || key != null || (isAdded(row, listed) && (row.isEmpty() || row.equals(value)));
        if (malformed == null) {
            malformed = row.malformedName() != null || key == null ? row.malformedName() : key.malformedName();
        }
        return new PostedRow(
                row.key(),
                key != null ? key : Node.nothing(Names.KEY),
                value != null ? value : Node.nothing(Names.VALUE));
    }

    private List<PostedRow> checked(List<PostedRow> pairs) {
        if (malformed != null) {
            throw Reading.malformedName(malformed);
        }
        return pairs;
    }

    private static boolean isAdded(Node row, boolean listed) {
        return listed && Tokens.isFresh(row.key());
    }
}
