package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.List;
import java.util.Optional;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/**
 * How a Java type is laid out on a form: as one value, or with properties or rows. Shapes are immutable, and {@link
 * Shapes} works each out once.
 */
public sealed class Shape permits AnyShape, BeanShape, EntryShape, KindsShape, ListShape, MapShape {
    /**
     * A job that differs by shape is a switch on this with no default, so a new sort does not build
     * until every such job has answered it.
     */
    public enum Sort {
        SCALAR,
        FILE,
        ANY,
        BEAN,
        KINDS,
        LIST,
        MAP,
        ENTRY,
        OPTIONAL
    }

    // These are asked of every value, and a field is much cheaper than a call with nine receivers.
    private final Sort sort;
    private final Class<?> type;
    private final @Nullable TextCodec codec;
    private final @Nullable Shape inner;
    private final @Nullable Object absent;
    private final boolean leaf;

    /** {@code inner} is the shape of a collection's rows, or of an {@code Optional}'s content. */
    Shape(Sort sort, Class<?> type, @Nullable TextCodec codec, @Nullable Shape inner) {
        this.sort = sort;
        this.type = type;
        this.codec = codec;
        this.inner = inner;
        this.absent = sort == Sort.OPTIONAL
                ? Optional.empty()
                : type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
        this.leaf = sort == Sort.SCALAR || sort == Sort.FILE;
    }

    public final Sort sort() {
        return sort;
    }

    public final Class<?> type() {
        return type;
    }

    /** How a whole value is read from one text, if it can be. */
    public final @Nullable TextCodec codec() {
        return codec;
    }

    /** The shape of what each row holds, or null if this is no collection. */
    public final @Nullable Shape row() {
        return sort == Sort.OPTIONAL ? null : inner;
    }

    /** The shape inside an {@code Optional}, or else this one. */
    public final Shape unwrapped() {
        Shape shape = this;
        while (shape.sort == Sort.OPTIONAL) {
            shape = requireNonNull(shape.inner);
        }
        return shape;
    }

    /** The shape of one value here: a list's element, or else this one. */
    public final Shape single() {
        return sort == Sort.LIST ? requireNonNull(inner).unwrapped() : this;
    }

    /** Whether a value here has no parts. */
    public final boolean isLeaf() {
        return leaf;
    }

    public final boolean isBoolean() {
        return codec != null && codec.kind() == ScalarKind.BOOLEAN;
    }

    /** Whether the type says nothing of the value. */
    public final boolean isUntyped() {
        return sort == Sort.ANY;
    }

    /** The value for a field that is blank or not posted: null, zero, false or an empty {@code Optional}. */
    public final @Nullable Object absent() {
        return absent;
    }

    /** The properties that every value here has, or null if the values have none. */
    public @Nullable BeanShape asBean() {
        return null;
    }

    /** The same, where the key and the value of an entry count as properties. */
    public @Nullable BeanShape asBeanOrEntry() {
        return asBean();
    }

    /** The kinds that a value here can be of; null for most types. */
    public @Nullable KindsShape asKinds() {
        return null;
    }

    /** In their declared order; none for most types. */
    public List<KindsShape.Kind> kinds() {
        return List.of();
    }

    public final List<String> kindNames() {
        return kinds().stream().map(KindsShape.Kind::name).toList();
    }

    /** The value of a new row: a new bean with its defaults, or else {@link #absent}. */
    public @Nullable Object defaults() {
        return absent;
    }

    /** The value for a map's row that has a key and no value: false, an empty collection or null. */
    public @Nullable Object empty() {
        return isBoolean() ? false : absent;
    }

    /** The shape of an actual value, which may be of a subclass. */
    public Shape refine(Object value, Shapes shapes) {
        return this;
    }

    /** The content of an {@code Optional}, which has the names of that content on a form. Any other value is returned as it is. */
    public static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    /** For a value that one control holds. */
    static Shape scalar(Class<?> type, TextCodec codec) {
        return new Shape(Sort.SCALAR, type, codec, null);
    }
}
