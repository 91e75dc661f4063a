package org.formbind.internal.shape;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Method handles for an application's members, with every type erased to {@code Object}. */
final class Accessors {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    private Accessors() {}

    /** A handle from the bean to the value, or null if the member is closed to reflection. */
    static @Nullable MethodHandle reader(@Nullable AccessibleObject member) {
        return adapt(member, false, MethodType.methodType(Object.class, Object.class));
    }

    static @Nullable MethodHandle writer(@Nullable AccessibleObject member) {
        return adapt(member, true, MethodType.methodType(void.class, Object.class, Object.class));
    }

    private static @Nullable MethodHandle adapt(@Nullable AccessibleObject member, boolean writes, MethodType type) {
        if (member == null || !member.trySetAccessible()) {
            return null;
        }
        try {
            MethodHandle handle = member instanceof Field field
                    ? (writes ? LOOKUP.unreflectSetter(field) : LOOKUP.unreflectGetter(field))
                    : LOOKUP.unreflect((Method) member);
            return handle.asFixedArity().asType(type);
        } catch (IllegalAccessException e) {
            return null;
        }
    }
}
