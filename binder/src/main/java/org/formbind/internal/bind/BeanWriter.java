package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Objects;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.RefusedValue;
import org.formbind.internal.shape.ScalarShape;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** The second pass over a bean: calls its constructor and setters with what was read. */
final class BeanWriter implements Runnable {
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
        Object bean = at.current == null ? at.valueOr(null) : construct();
        for (Spot member = at.first(); bean != null && member != null; member = member.next()) {
            if (!member.property().isArgument()) {
                write(member, bean);
            }
        }
    }

    /**
     * The object to go on with: the current one where it can change, else a new one with its other values. Null if the
     * constructor refused. A new object is built in the first pass, since nothing stored is inside it.
     */
    @Nullable
    Object construct() {
        Object current = at.current;
        int count = shape.argumentCount();
        @Nullable Object[] arguments = count == 0 ? NO_ARGUMENTS : new Object[count];
        BitSet given = count == 0 ? null : new BitSet(count);
        boolean changed = current == null;
        Spot next = at.first();
        for (int i = 0; i < count; i++) {
            Property property = shape.properties().get(i);
            Spot member = next != null && next.property().position() == i ? next : null;
            next = member == null ? next : member.next();
            if (member != null && current != null && property.isWritable()) {
                write(member, current);
            } else if (member != null) {
                member.write(binding.journal);
            }
            Object held = current == null ? property.shape().absent() : property.get(current);
            Object value = member == null || (current != null && property.isWritable()) ? held : member.valueOr(held);
            requireNonNull(given).set(i, current != null || (member != null && member.isSet()));
            arguments[i] = value == null && shape.refusesNull(property, given.get(i))
                    ? inPlaceOfNull(property, member, held)
                    : value;
            changed |= property.shape().isLeaf() ? !Objects.equals(arguments[i], held) : arguments[i] != held;
        }
        try {
            Object bean = changed
                    ? withOtherValuesOf(
                            current,
                            shape.create(
                                    arguments, position -> requireNonNull(given).get(position)))
                    : current;
            at.set(bean);
            noteArguments(requireNonNull(bean));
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
        Spot spot = member != null ? member : at.member(property, Node.nothing(property.name()));
        if (!spot.faulty) {
            binding.errors.reject(spot, property.shape(), Mistake.REQUIRED);
        }
        return held;
    }

    /** A constructor may tidy its arguments, and a redisplay must know that the controller did not. */
    private void noteArguments(Object bean) {
        for (Spot member = at.first(); member != null; member = member.next()) {
            if (member.property().isArgument()) {
                note(member, bean);
            }
        }
    }

    private Object withOtherValuesOf(@Nullable Object replaced, Object bean) {
        if (replaced != null) {
            shape.properties().stream()
                    .filter(property -> property.isWritable() && !property.isArgument())
                    .forEach(property -> property.set(bean, property.get(replaced)));
        }
        return bean;
    }

    private void write(Spot member, Object bean) {
        Property property = member.property();
        try {
            member.write(binding.journal);
            if (member.isSet()) {
                store(property, member, bean, member.valueOr(null));
            }
            note(member, bean);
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

    private static void note(Spot member, Object bean) {
        if (member.wasRead() && member.property().shape() instanceof ScalarShape) {
            member.holds(member.property().get(bean));
        }
    }

    private static @Nullable Object content(@Nullable Object value) {
        return value instanceof Iterable ? ListShape.elementsOf(value) : value;
    }
}
