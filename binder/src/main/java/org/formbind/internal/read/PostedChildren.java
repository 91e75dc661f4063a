package org.formbind.internal.read;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.RowTokens;
import org.jspecify.annotations.Nullable;

/**
 * The fields below a posted field, in the posted order. A numbered row is found by its position. Other names are
 * searched for while they are few, and else kept in a hash table.
 */
final class PostedChildren {

    private static final int MOST_SEARCHED = 8;

    private PostedField[] fields;
    private int size;
    private int positionOfIndex = Integer.MAX_VALUE;
    private boolean numberedFromZero = true;
    private @Nullable Map<String, PostedField> byKey;

    PostedChildren(int expected) {
        fields = new PostedField[expected > 0 && expected <= 4 * MOST_SEARCHED ? expected : 4];
    }

    int size() {
        return size;
    }

    PostedField get(int position) {
        return fields[position];
    }

    @Nullable
    PostedField last() {
        return size == 0 ? null : fields[size - 1];
    }

    List<PostedField> asList() {
        return Arrays.asList(Arrays.copyOf(fields, size));
    }

    PostedField[] withoutIndex() {
        PostedField[] rows = Arrays.copyOf(fields, rows());
        if (positionOfIndex < size) {
            System.arraycopy(fields, positionOfIndex + 1, rows, positionOfIndex, rows.length - positionOfIndex);
        }
        return rows;
    }

    @Nullable
    PostedField index() {
        return positionOfIndex < size ? fields[positionOfIndex] : null;
    }

    /** The keys of the children before the first row or {@code Index}, up to the given number. */
    String[] leadingMembers(int most) {
        return Arrays.stream(fields, 0, Math.min(size, most))
                .takeWhile(field -> field.syntax() == PostedField.Syntax.MEMBER && numberOf(field.key()) < 0)
                .map(PostedField::key)
                .toArray(String[]::new);
    }

    void add(PostedField child) {
        if (child.syntax() == PostedField.Syntax.INDEX) {
            positionOfIndex = size;
        } else if (byKey != null) {
            byKey.putIfAbsent(child.key(), child);
        } else if (numberedFromZero) {
            numberedFromZero = numberOf(child.key()) == rows();
        }
        append(child);
    }

    /** Adds a member that is known to be neither a row nor a child already. */
    PostedField addMember(PostedField child) {
        numberedFromZero = false;
        if (byKey != null) {
            byKey.put(child.key(), child);
        }
        return append(child);
    }

    /** Adds a child without updating the look-up. That is enough for the next row by number. */
    PostedField append(PostedField child) {
        if (size == fields.length) {
            fields = Arrays.copyOf(fields, size * 3 + 1);
        }
        fields[size++] = child;
        return child;
    }

    /** Whether the children are the rows 0, 1, 2 and so on, with or without an {@code Index}. */
    boolean areNumberedFromZero() {
        return numberedFromZero;
    }

    /** The child with this key, which is never {@code Index}. */
    @Nullable
    PostedField find(String key) {
        if (numberedFromZero) {
            int number = numberOf(key);
            return number < 0 || number >= rows() ? null : fields[number < positionOfIndex ? number : number + 1];
        }
        if (size > MOST_SEARCHED) {
            return table().get(key);
        }
        for (int i = 0; i < size; i++) {
            String other = fields[i].key();
            if (other.length() == key.length() && other.equals(key) && i != positionOfIndex) {
                return fields[i];
            }
        }
        return null;
    }

    int rows() {
        return positionOfIndex < size ? size - 1 : size;
    }

    private static int numberOf(String key) {
        return RowTokens.numberIn(key, 0, key.length());
    }

    private Map<String, PostedField> table() {
        if (byKey == null) {
            byKey = new HashMap<>(Math.max(size * 2, 128));
            for (int i = 0; i < size; i++) {
                if (i != positionOfIndex) {
                    byKey.putIfAbsent(fields[i].key(), fields[i]);
                }
            }
        }
        return byKey;
    }
}
