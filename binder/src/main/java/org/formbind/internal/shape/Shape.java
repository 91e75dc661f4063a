package org.formbind.internal.shape;

import org.formbind.internal.text.Codec;
import org.jspecify.annotations.Nullable;

/** How one declared type is laid out. Shapes are immutable, and {@link Shapes} works each out once. */
public sealed interface Shape
        permits AnyShape,
                BeanShape,
                EntryShape,
                FileShape,
                KindsShape,
                ListShape,
                MapShape,
                OptionalShape,
                ScalarShape {

    /** A job that has an answer for each kind of value. A new kind does not compile until every such job has one. */
    interface Visitor<A> {
        void scalar(ScalarShape shape, A argument);

        void file(FileShape shape, A argument);

        void any(AnyShape shape, A argument);

        void bean(BeanShape shape, A argument);

        void kinds(KindsShape shape, A argument);

        void list(ListShape shape, A argument);

        void map(MapShape shape, A argument);

        void entry(EntryShape shape, A argument);
    }

    /** Hands this shape to the visitor's method for its kind. An {@code Optional} counts as its content. */
    <A> void accept(Visitor<A> visitor, A argument);

    Class<?> type();

    /** The properties that every value here has, or null if the values have none. */
    default @Nullable BeanShape asBean() {
        return null;
    }

    /** The shape of what each row holds, or null if this is no collection. */
    default @Nullable Shape row() {
        return null;
    }

    /** Whether a value here has no parts. */
    default boolean isLeaf() {
        return false;
    }

    /** What a new row holds. */
    default @Nullable Object defaults() {
        return absent();
    }

    /** What a pair with no value holds: false, an empty collection or null. */
    default @Nullable Object empty() {
        return isBoolean() ? false : absent();
    }

    /** The shape of an actual value, which may be of a subclass. */
    default Shape refine(Object value, Shapes shapes) {
        return this;
    }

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
