package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.function.IntPredicate;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.RefusedValue;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** The second pass over a bean: calls its constructor and setters with what was read. */
final class BeanWriter implements Runnable, IntPredicate {
    private static final Object[] NO_ARGUMENTS = {};

    private final Binding binding;
    private final BeanShape shape;
    private final Spot at;

    BeanWriter(Binding binding, BeanShape shape, Spot at) {
        this.binding = binding;
        this.shape = shape;
        this.at = at;
    }

    @Override
    public void run() {
        Object bean = at.current() == null ? at.valueOr(null) : construct();
        @Nullable Spot[] members = at.members;
        for (int i = shape.argumentCount(); bean != null && i < members.length; i++) {
            Spot member = members[i];
            if (member != null) {
                write(shape.propertyAt(i), member, bean);
            }
        }
    }

    /**
     * The object to go on with: the current one where it can change, else a new one with its other values. Null if the
     * constructor refused. A new object is built in the first pass, since nothing stored is inside it.
     */
    @Nullable
    Object construct() {
        Object current = at.current();
        int count = shape.argumentCount();
        @Nullable Object[] arguments = count == 0 ? NO_ARGUMENTS : new Object[count];
        boolean changed = current == null;
        for (int i = 0; i < count; i++) {
            changed |= fillArgument(shape.propertyAt(i), arguments);
        }
        try {
            Object bean = changed ? withOtherValuesOf(current, shape.create(arguments, this)) : requireNonNull(current);
            at.set(bean);
            // A constructor may tidy its arguments, and a redisplay must know that the controller did not.
            for (int i = 0; i < count; i++) {
                note(shape.propertyAt(i), at.members[i], bean);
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

    /** Kotlin forbids the null. A collection can be empty instead, and any other value is required. */
    private @Nullable Object inPlaceOfNull(Property property, @Nullable Spot member, @Nullable Object held) {
        if (property.shape().row() != null) {
            return property.shape().empty();
        }
        Spot spot = member != null ? member : at.member(property, Node.nothing(property.name()), null);
        if (!spot.faulty) {
            binding.errors.reject(spot, property.shape(), Mistake.REQUIRED);
        }
        return held;
    }

    /** Whether anybody gave the argument at this position. */
    @Override
    public boolean test(int position) {
        Spot member = at.members[position];
        return at.current() != null || (member != null && member.isSet());
    }

    /** Tells whether the argument differs from what the current object has. */
    private boolean fillArgument(Property property, @Nullable Object[] arguments) {
        Object current = at.current();
        Spot member = at.members[property.position()];
        boolean inPlace = current != null && property.isWritable();
        if (member != null && inPlace) {
            write(property, member, requireNonNull(current));
        } else if (member != null) {
            member.write(binding.journal);
        }
        Object held = current == null ? property.shape().absent() : property.get(current);
        Object value = member == null || inPlace ? held : member.valueOr(held);
        if (value == null && shape.refusesNull(property, test(property.position()))) {
            value = inPlaceOfNull(property, member, held);
        }
        arguments[property.position()] = value;
        return current == null || (property.shape().isLeaf() ? !Objects.equals(value, held) : value != held);
    }

    private Object withOtherValuesOf(@Nullable Object replaced, Object bean) {
        if (replaced != null) {
            shape.properties().stream()
                    .filter(property -> property.isWritable() && !property.isArgument())
                    .forEach(property -> property.set(bean, property.get(replaced)));
        }
        return bean;
    }

    private void write(Property property, Spot member, Object bean) {
        try {
            member.write(binding.journal);
            if (member.isSet()) {
                store(property, member, bean, member.valueOr(null));
            }
            note(property, member, bean);
        } catch (RefusedValue e) {
            binding.errors.reject(member, property.shape(), Mistake.REFUSED, e.getCause());
        }
    }

    /** A collection that changed in place is not set again: a setter that clears and refills would empty it. */
    private void store(Property property, Spot member, Object bean, @Nullable Object value) {
        if (!property.shape().isLeaf()) {
            BackReference.set(property, value, bean);
            if (property.get(bean) == value) {
                return;
            }
        }
        if (property.isWritable()) {
            property.set(bean, value);
        } else if (!Objects.deepEquals(content(value), content(property.get(bean)))) {
            binding.errors.reject(member, property.shape(), Mistake.READ_ONLY);
        }
    }

    private static void note(Property property, @Nullable Spot member, Object bean) {
        if (member != null && member.reached && property.shape().sort() == Shape.Sort.SCALAR) {
            member.holds(property.get(bean));
        }
    }

    private static @Nullable Object content(@Nullable Object value) {
        return value instanceof Iterable ? ListShape.elementsOf(value) : value;
    }
}
