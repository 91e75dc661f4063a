package org.formbind.internal.apply;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.Objects;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.PropertyChanges;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.RefusedValue;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/** Calls a bean's constructor and setters with what was posted. */
record BeanApplier(ChangeApplier applier, FieldChange field, Change.Bean change) {

    /** Returns the bean, or {@link ChangeApplier#UNCHANGED} if its constructor refused. */
    Object apply(@Nullable Object held) {
        Object start =
                field.current() == null ? null : applier.target().toWrite(field.isReplaced() ? field.current() : held);
        BeanShape shape = change.shape();
        Object bean = start != null && shape.argumentCount() == 0 ? start : construct(start);
        if (bean == null) {
            return ChangeApplier.UNCHANGED;
        }
        // A copy of an entity has to be told of each change, so it takes no shortcut.
        boolean toOriginal = WriteTarget.ORIGINALS.equals(applier.target());
        PropertyChanges members = change.members();
        for (int i = shape.argumentCount(); i < shape.size(); i++) {
            Object plain = members.plainValue(i);
            if (plain != null && toOriginal) {
                writePlain(shape.propertyAt(i), plain, bean);
                continue;
            }
            FieldChange member = members.get(i);
            if (member != null) {
                write(shape.propertyAt(i), member, bean);
            }
        }
        return bean;
    }

    /** The current object if no argument changes, or else a new one with its other values. Null if the constructor refused. */
    private @Nullable Object construct(@Nullable Object current) {
        BeanShape shape = change.shape();
        int count = shape.argumentCount();
        @Nullable Object[] arguments = new Object[count];
        boolean changed = current == null;
        for (int i = 0; i < count; i++) {
            changed |= fillArgument(shape.propertyAt(i), current, arguments);
        }
        try {
            Object bean = changed ? create(arguments, current) : requireNonNull(current);
            for (int i = 0; i < count; i++) {
                noteTidiedValue(shape.propertyAt(i), change.members().get(i), bean);
            }
            return bean;
        } catch (RefusedValue e) {
            // A constructor that trips over a rejected value has nothing new to tell.
            if (!field.hasErrorsAtOrBelow()) {
                applier.errors().reject(field, shape, ErrorCode.REFUSED, e.getCause());
            }
            return null;
        }
    }

    private Object create(@Nullable Object[] arguments, @Nullable Object replaced) {
        Object bean = change.shape().create(arguments, position -> isGiven(position, replaced));
        applier.target().created(bean);
        if (replaced != null) {
            change.shape().properties().stream()
                    .filter(property -> property.isWritable() && !property.isArgument())
                    .forEach(property -> property.set(bean, property.get(replaced)));
        }
        return bean;
    }

    /** Whether an argument has a value, so that Kotlin's default for it does not apply. */
    private boolean isGiven(int position, @Nullable Object current) {
        FieldChange member = change.members().get(position);
        return current != null || (member != null && !(member.change() instanceof Change.None));
    }

    /** Tells whether the argument differs from what the current object has. */
    private boolean fillArgument(Property property, @Nullable Object current, @Nullable Object[] arguments) {
        FieldChange member = change.members().get(property.position());
        boolean hasSetter = current != null && property.isWritable();
        if (hasSetter && member != null) {
            write(property, member, requireNonNull(current));
        }
        Object held = current == null ? property.shape().absent() : property.get(current);
        Object value = hasSetter || member == null
                ? held
                : applier.valueAfter(property.shape(), member, applier.target().toWrite(held));
        if (value == null && change.shape().refusesNull(property, isGiven(property.position(), current))) {
            value = inPlaceOfNull(property, held);
        }
        arguments[property.position()] = value;
        return current == null || (property.shape().isLeaf() ? !Objects.equals(value, held) : value != held);
    }

    /** Kotlin forbids the null. A collection can be empty instead, and any other value is required. */
    private @Nullable Object inPlaceOfNull(Property property, @Nullable Object held) {
        if (property.shape().row() != null) {
            return property.shape().empty();
        }
        FieldChange member = requireNonNullElseGet(
                change.members().get(property.position()),
                () -> field.leaf(property, PostedField.nothing(property.name())));
        change.members().set(property.position(), member);
        if (!member.hasErrorsAtOrBelow()) {
            applier.errors().reject(member, property.shape(), ErrorCode.REQUIRED);
        }
        return held;
    }

    private void write(Property property, FieldChange member, Object bean) {
        if (member.change() instanceof Change.Value) {
            member.rememberCurrent();
        }
        try {
            if (member.change() instanceof Change.None) {
                member.setApplied(
                        member.state() == FieldOutcome.State.UNREAD || member.hasErrorsAtOrBelow()
                                ? null
                                : property.get(bean));
            } else if (property.shape().isLeaf() && member.change() instanceof Change.Value given) {
                applier.target().beforeChange(bean, member);
                set(property, member, bean, applier.newValue(member, given));
            } else {
                applier.target().beforeChange(bean, member);
                writeParts(property, member, bean);
            }
            noteTidiedValue(property, member, bean);
        } catch (RefusedValue e) {
            applier.errors().reject(member, property.shape(), ErrorCode.REFUSED, e.getCause());
        }
    }

    /** The same for a plain value, which needs its {@link FieldChange} only if the setter tidies or refuses it. */
    private void writePlain(Property property, Object value, Object bean) {
        PropertyChanges members = change.members();
        try {
            Object old = field.isStored() ? property.getIfReadable(bean) : null;
            boolean same = value.equals(old);
            if (!same && field.isStored()) {
                members.setOverwritten(property.position(), old);
            }
            property.set(bean, value);
            Object tidied = same || value instanceof Boolean ? value : property.get(bean);
            if (!value.equals(tidied)) {
                requireNonNull(members.get(property.position())).setApplied(tidied);
            }
        } catch (RefusedValue e) {
            applier.errors()
                    .reject(
                            requireNonNull(members.get(property.position())),
                            property.shape(),
                            ErrorCode.REFUSED,
                            e.getCause());
        }
    }

    /** A collection that changed in place is not set again: a setter that clears and refills would empty it. */
    private void writeParts(Property property, FieldChange member, Object bean) {
        Object held = property.get(bean);
        InverseSide inverse = new InverseSide(property, held, applier.target());
        Object value = applier.apply(property.shape(), member, held);
        if (value != ChangeApplier.UNCHANGED) {
            inverse.updateOwningSide(value, bean);
            if (property.get(bean) != value) {
                set(property, member, bean, value);
            }
        }
    }

    private void set(Property property, FieldChange member, Object bean, @Nullable Object value) {
        if (property.isWritable()) {
            property.set(bean, value);
        } else if (!Objects.deepEquals(contentOf(value), contentOf(property.get(bean)))) {
            applier.errors().reject(member, property.shape(), ErrorCode.READ_ONLY);
        }
    }

    /**
     * Reads a value back, since its setter may have trimmed or rounded it. A redisplay would otherwise think that the
     * controller had changed it.
     */
    private static void noteTidiedValue(Property property, @Nullable FieldChange member, Object bean) {
        Shape shape = property.shape();
        if (member != null
                && shape.sort() == Shape.Sort.SCALAR
                && member.state() != FieldOutcome.State.UNREAD
                && !(shape.isBoolean() && member.change() instanceof Change.Value)) {
            member.setApplied(property.get(bean));
        }
    }

    private static @Nullable Object contentOf(@Nullable Object value) {
        return value instanceof Iterable ? ListShape.elementsOf(value) : value;
    }
}
