package org.formbind.internal.shape;

import org.jspecify.annotations.Nullable;

/**
 * Remembers which property a posted name meant in the last row, for one post. The rows of a collection share one
 * {@code String} for each member, so comparing references finds it without a hash table.
 */
public final class PropertyCache {
    private static final int SLOTS = 16;

    private final @Nullable Answer[] answers = new Answer[SLOTS];

    private record Answer(
            BeanShape bean, String name, @Nullable Property property) {}

    /** The same as {@link BeanShape#posted}. {@code position} is where the name stands among its siblings. */
    @SuppressWarnings("ReferenceEquality") // An equal text gets the same answer, more slowly.
    public @Nullable Property posted(BeanShape bean, String name, int position) {
        Answer answer = answers[position % SLOTS];
        if (answer == null || answer.name != name || answer.bean != bean) {
            answer = new Answer(bean, name, bean.posted(name));
            answers[position % SLOTS] = answer;
        }
        return answer.property;
    }
}
