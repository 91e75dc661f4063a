package org.formbind.internal.shape;

import org.jspecify.annotations.Nullable;

/**
 * Caches, for one post, which bean property a field name such as {@code sku} stands for. All rows use the same {@code
 * String} object for that name, so a comparison with {@code ==} replaces a hash look-up.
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
