package org.formbind.internal.shape;

import org.jspecify.annotations.Nullable;

/** Finds the properties that names mean. The rows of a collection share the very texts of their members, so answers repeat. */
public final class Spellings {
    private static final int REMEMBERED = 64;

    private final @Nullable Answer[] answers = new Answer[REMEMBERED];

    private record Answer(
            BeanShape shape,
            String name,
            boolean json,
            @Nullable Property property) {}

    /** {@code position} is where the name stands among its siblings. */
    @SuppressWarnings("ReferenceEquality") // Identity is the shortcut. Equal texts get the same answer, more slowly.
    public @Nullable Property of(BeanShape shape, String name, boolean json, int position) {
        int slot = (shape.salt + position) & (REMEMBERED - 1);
        Answer last = answers[slot];
        if (last == null || last.name != name || last.shape != shape || last.json != json) {
            last = new Answer(shape, name, json, json ? shape.inJson(name) : shape.posted(name));
            answers[slot] = last;
        }
        return last.property;
    }
}
