package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.RefusedValue;
import org.formbind.internal.shape.ScalarShape;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Binds beans, records and classes that take their values in their constructor. */
record BeanBinder(Binding binding) {
    private static final Object[] NO_ARGUMENTS = {};

    @Nullable
    Object bind(BeanShape declared, Node node, @Nullable Object current) {
        Trail trail = binding.trail;
        if (node.kind() == Node.Kind.ARRAY
                || (trail.depth() > 0 && isSingleValue(node))
                || (node.isJson() && node.hasText())) {
            return binding.admitsWhole(declared) ? binding.bindText(declared, node, current) : Binding.KEEP;
        }
        if (current != null && trail.passesThrough(current)) {
            return Binding.KEEP;
        }
        BeanShape shape = (BeanShape) binding.shapes.refine(declared, current);
        @Nullable Node[] nodes = binding.reading.properties(shape, node);
        if (current == null && trail.depth() > 0 && !node.isJson() && isAllNull(nodes)) {
            return Binding.KEEP;
        }
        if (current == null) {
            trail.markNew();
        }
        Object bean = construct(shape, node, nodes, current);
        for (int i = shape.argumentCount(); i < nodes.length; i++) {
            Node child = nodes[i];
            if (child != null
                    && bean != Binding.KEEP
                    && !setUsual(shape.properties().get(i), child, bean)) {
                bindProperty(shape, shape.properties().get(i), child, bean);
            }
        }
        return bean;
    }

    private static boolean isSingleValue(Node node) {
        boolean companionsOnly = node.size() == 0 || (node.size() == 1 && node.child(Names.EXACT) != null);
        return companionsOnly && node.kind() != Node.Kind.OBJECT && !node.isEmpty();
    }

    /** The object to go on with: the current one where it can change, else a new one with its other values. */
    private Object construct(BeanShape shape, Node node, @Nullable Node[] nodes, @Nullable Object current) {
        int count = shape.argumentCount();
        int mistakes = binding.errors.count();
        @Nullable Object[] arguments = count == 0 ? NO_ARGUMENTS : new Object[count];
        boolean changed = current == null;
        for (int i = 0; i < count; i++) {
            Property property = shape.properties().get(i);
            Node child = nodes[i];
            Object held = current == null ? property.shape().absent() : property.get(current);
            if (child != null && current != null && property.isWritable()) {
                bindProperty(shape, property, child, current);
                held = property.get(current);
            } else if (child != null) {
                binding.trail.enterMember(property.name(), null);
                Object usual = usualValue(property, child);
                Object value = usual != Binding.KEEP ? usual : valueFor(shape, property, child, held);
                binding.trail.leave();
                changed |= value != Binding.KEEP && !isSame(property, value, held);
                held = value == Binding.KEEP ? held : value;
            }
            arguments[i] = held;
        }
        if (!changed) {
            return requireNonNull(current);
        }
        try {
            return withOtherValuesOf(current, shape, noted(shape, nodes, shape.create(arguments)));
        } catch (RefusedValue e) {
            // A constructor that trips over a rejected value has nothing new to tell.
            if (binding.errors.count() == mistakes) {
                binding.errors.reject(node, shape, Mistake.REFUSED, e.getCause());
            }
            return Binding.KEEP;
        }
    }

    /** A constructor may tidy its arguments, and a redisplay must know that the controller did not. */
    private static Object noted(BeanShape shape, @Nullable Node[] nodes, Object bean) {
        for (int i = 0; i < shape.argumentCount(); i++) {
            note(shape.properties().get(i), nodes[i], bean);
        }
        return bean;
    }

    private static Object withOtherValuesOf(@Nullable Object replaced, BeanShape shape, Object bean) {
        if (replaced != null) {
            shape.properties().stream()
                    .filter(property -> property.isWritable() && !property.isArgument())
                    .forEach(property -> property.set(bean, property.get(replaced)));
        }
        return bean;
    }

    /** Most fields are plain text for a setter. Tells whether this was one. */
    private boolean setUsual(Property property, Node node, Object bean) {
        Object value = property.isWritable() ? usualValue(property, node) : Binding.KEEP;
        if (value == Binding.KEEP) {
            return false;
        }
        try {
            property.set(bean, value);
            node.noteValue(property.get(bean));
        } catch (RefusedValue e) {
            binding.trail.enterMember(property.name(), bean);
            binding.errors.reject(node, property.shape(), Mistake.REFUSED, e.getCause());
            binding.trail.leave();
        }
        return true;
    }

    private Object usualValue(Property property, Node node) {
        return property.mapping().id() ? Binding.KEEP : binding.readUsual(property.shape(), node);
    }

    private void bindProperty(BeanShape shape, Property property, Node node, Object bean) {
        if (!property.isBindable()) {
            return;
        }
        binding.trail.enterMember(property.name(), bean);
        int depth = binding.trail.depth();
        try {
            Object held =
                    binding.trail.isStored() || !(property.shape() instanceof ScalarShape) ? property.get(bean) : null;
            Object value = valueFor(shape, property, node, held);
            if (value != Binding.KEEP) {
                BackReference.set(property, value, bean);
                write(property, node, bean, value);
            }
            note(property, node, bean);
        } catch (RefusedValue e) {
            while (binding.trail.depth() > depth) {
                binding.trail.leave();
            }
            binding.errors.reject(node, property.shape(), Mistake.REFUSED, e.getCause());
        }
        binding.trail.leave();
    }

    /** A collection that changed in place is not set again: a setter that clears and refills would empty it. */
    private void write(Property property, Node node, Object bean, @Nullable Object value) {
        if (!(property.shape() instanceof ScalarShape) && property.get(bean) == value) {
            return;
        }
        if (property.isWritable()) {
            property.set(bean, value);
        } else if (!Objects.deepEquals(content(value), content(property.get(bean)))) {
            binding.errors.reject(node, property.shape(), Mistake.READ_ONLY);
        }
    }

    private @Nullable Object valueFor(BeanShape shape, Property property, Node node, @Nullable Object held) {
        if (!property.equals(shape.id())) {
            return binding.bind(property.shape(), node, held);
        }
        boolean hasId = binding.trail.isStored()
                && !Objects.equals(held, property.shape().absent());
        if (!hasId && !property.mapping().generated()) {
            return node.wasRejected() ? Binding.KEEP : binding.bind(property.shape(), node, held);
        }
        // The root was chosen by the controller, and has the id it was loaded by.
        boolean ofStoredRoot = binding.trail.depth() == 1 && binding.trail.isStored();
        Object posted = PostedId.read(property, node);
        if (posted != null && !posted.equals(held) && !ofStoredRoot && !node.wasRejected()) {
            binding.errors.reject(node, property.shape(), Mistake.UNKNOWN_ID);
        }
        return Binding.KEEP;
    }

    private static void note(Property property, @Nullable Node node, Object bean) {
        if (node != null && node.wasRead() && property.shape() instanceof ScalarShape) {
            node.noteValue(property.get(bean));
        }
    }

    private static boolean isSame(Property property, @Nullable Object value, @Nullable Object held) {
        return property.shape() instanceof ScalarShape ? Objects.equals(value, held) : value == held;
    }

    private static @Nullable Object content(@Nullable Object value) {
        return value instanceof Iterable ? ListShape.elementsOf(value) : value;
    }

    private static boolean isAllNull(@Nullable Node[] nodes) {
        for (Node node : nodes) {
            if (node != null) {
                return false;
            }
        }
        return true;
    }
}
