package org.formbind.internal.shape;

import org.formbind.internal.text.Codec;
import org.jspecify.annotations.Nullable;

/** How one declared type is laid out. Shapes are immutable, and {@link Shapes} works each out once. */
public sealed interface Shape
        permits AnyShape, BeanShape, EntryShape, FileShape, ListShape, MapShape, OptionalShape, ScalarShape {

    Class<?> type();

    /** What stands where nothing usable was posted: null, zero or an empty {@code Optional}. */
    default @Nullable Object absent() {
        return null;
    }

    /** The shape inside an {@code Optional}, or else this one. */
    default Shape unwrapped() {
        return this;
    }

    /** The shape of one value here: a list's element, or else this one. */
    default Shape single() {
        return this;
    }

    default boolean isBoolean() {
        return false;
    }

    /** How a whole value is read from one text, if it can be. */
    default @Nullable Codec codec() {
        return null;
    }
}
