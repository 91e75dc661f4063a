package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.function.IntPredicate;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.RefusedValue;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/** The second pass over a bean: calls its constructor and setters with what was read. */
record BeanWriter(Binding binding, Parts parts, Spot at) implements Runnable, IntPredicate {
    private static final Object[] NO_ARGUMENTS = {};

    @Override
    public void run() {
        BeanShape shape = parts.shape;
        Object bean = at.current() == null ? at.valueOr(null) : construct();
        for (int i = shape.argumentCount(); bean != null && i < shape.size(); i++) {
            if (parts.has(i)) {
                write(shape.propertyAt(i), bean);
            }
        }
    }

    /** Whether anybody gave the argument at this position. */
    @Override
    public boolean test(int position) {
        return at.current() != null || parts.isSet(position);
    }

    /**
     * The object to go on with: the current one where it can change, else a new one with its other values. Null if the
     * constructor refused. A new object is built in the first pass, since nothing stored is inside it.
     */
    @Nullable
    Object construct() {
        BeanShape shape = parts.shape;
        Object current = at.current();
        int count = shape.argumentCount();
        @Nullable Object[] arguments = count == 0 ? NO_ARGUMENTS : new Object[count];
        boolean changed = current == null;
        for (int i = 0; i < count; i++) {
            changed |= fillArgument(shape.propertyAt(i), current, arguments);
        }
        try {
            Object bean = changed ? withOtherValuesOf(current, shape.create(arguments, this)) : requireNonNull(current);
            at.set(bean);
            for (int i = 0; i < count; i++) {
                note(shape.propertyAt(i), bean);
            }
            return bean;
        } catch (RefusedValue e) {
            // A constructor that trips over a rejected value has nothing new to tell.
            if (!at.faulty) {
                binding.errors.reject(at, shape, Mistake.REFUSED, e.getCause());
            }
            return null;
        }
    }

    /** Tells whether the argument differs from what the current object has. */
    private boolean fillArgument(Property property, @Nullable Object current, @Nullable Object[] arguments) {
        int position = property.position();
        boolean inPlace = current != null && property.isWritable();
        if (inPlace && parts.has(position)) {
            write(property, requireNonNull(current));
        }
        parts.write(position, binding.journal);
        Object held = current == null ? property.shape().absent() : property.get(current);
        Object value = inPlace ? held : parts.valueOr(position, held);
        if (value == null && parts.shape.refusesNull(property, test(position))) {
            value = inPlaceOfNull(property, held);
        }
        arguments[position] = value;
        return current == null || (property.shape().isLeaf() ? !Objects.equals(value, held) : value != held);
    }

    /** Kotlin forbids the null. A collection can be empty instead, and any other value is required. */
    private @Nullable Object inPlaceOfNull(Property property, @Nullable Object held) {
        if (property.shape().row() != null) {
            return property.shape().empty();
        }
        Spot spot = parts.spot(property.position());
        if (!spot.faulty) {
            binding.errors.reject(spot, property.shape(), Mistake.REQUIRED);
        }
        return held;
    }

    private Object withOtherValuesOf(@Nullable Object replaced, Object bean) {
        if (replaced != null) {
            parts.shape.properties().stream()
                    .filter(property -> property.isWritable() && !property.isArgument())
                    .forEach(property -> property.set(bean, property.get(replaced)));
        }
        return bean;
    }

    private void write(Property property, Object bean) {
        int position = property.position();
        try {
            parts.write(position, binding.journal);
            if (parts.isSet(position)) {
                store(property, bean, parts.valueOr(position, null));
            }
            note(property, bean);
        } catch (RefusedValue e) {
            binding.errors.reject(parts.spot(position), property.shape(), Mistake.REFUSED, e.getCause());
        }
    }

    /** A collection that changed in place is not set again: a setter that clears and refills would empty it. */
    private void store(Property property, Object bean, @Nullable Object value) {
        if (!property.shape().isLeaf()) {
            BackReference.set(property, value, bean);
            if (property.get(bean) == value) {
                return;
            }
        }
        if (property.isWritable()) {
            property.set(bean, value);
        } else if (!Objects.deepEquals(content(value), content(property.get(bean)))) {
            binding.errors.reject(parts.spot(property.position()), property.shape(), Mistake.READ_ONLY);
        }
    }

    /** A redisplay must know that the controller did not change what the bean itself tidied. A box has no text to keep. */
    private void note(Property property, Object bean) {
        Shape shape = property.shape();
        int position = property.position();
        if (shape.sort() == Shape.Sort.SCALAR
                && parts.wasReached(position)
                && !(shape.isBoolean() && parts.isSet(position))) {
            parts.holds(position, property.get(bean));
        }
    }

    private static @Nullable Object content(@Nullable Object value) {
        return value instanceof Iterable ? ListShape.elementsOf(value) : value;
    }
}
