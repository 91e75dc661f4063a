package org.formbind.internal.shape;

import static java.util.Objects.requireNonNullElse;

import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes an application's members. A method is called through a generated lambda where Java allows one, which
 * is several times as fast as a method handle. Either throws what the member throws.
 */
final class Accessors {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final MethodType READING = MethodType.methodType(Object.class, Object.class);
    private static final MethodType WRITING = MethodType.methodType(void.class, Object.class, Object.class);

    /** Public, since the lambda is generated in the application's package. */
    public interface Reader {
        @Nullable
        Object read(Object bean) throws Throwable;
    }

    public interface Writer {
        void write(Object bean, @Nullable Object value) throws Throwable;
    }

    private Accessors() {}

    /** Null if the member is closed to reflection. */
    static @Nullable Reader reader(@Nullable AccessibleObject member) {
        if (member instanceof Field field && InstanceField.of(field).enhancedReader() != null) {
            return reader(InstanceField.of(field).enhancedReader());
        }
        MethodHandle handle = handleOf(member, false);
        if (handle == null) {
            return null;
        }
        MethodHandle erased = handle.asFixedArity().asType(READING);
        return requireNonNullElse(
                generate(member, handle, Reader.class, "read", READING), bean -> (Object) erased.invokeExact(bean));
    }

    static @Nullable Writer writer(@Nullable AccessibleObject member) {
        if (member instanceof Field field && InstanceField.of(field).enhancedWriter() != null) {
            return writer(InstanceField.of(field).enhancedWriter());
        }
        MethodHandle handle = handleOf(member, true);
        if (handle == null) {
            return null;
        }
        MethodHandle erased = handle.asFixedArity().asType(WRITING);
        return requireNonNullElse(generate(member, handle, Writer.class, "write", WRITING), (bean, value) -> {
            erased.invokeExact(bean, value);
        });
    }

    private static @Nullable MethodHandle handleOf(@Nullable AccessibleObject member, boolean writes) {
        if (member == null || !member.trySetAccessible()) {
            return null;
        }
        try {
            return member instanceof Field field
                    ? (writes ? LOOKUP.unreflectSetter(field) : LOOKUP.unreflectGetter(field))
                    : LOOKUP.unreflect((Method) member);
        } catch (IllegalAccessException e) {
            return null;
        }
    }

    /** Null for a field, and for a method of another module or class loader. */
    private static <T> @Nullable T generate(
            @Nullable AccessibleObject member, MethodHandle handle, Class<T> face, String name, MethodType erased) {
        if (!(member instanceof Method method)
                || !method.getDeclaringClass().getModule().equals(Accessors.class.getModule())) {
            return null;
        }
        MethodType exact = erased.returnType() == void.class
                ? handle.type().wrap().changeReturnType(void.class)
                : handle.type().wrap();
        try {
            MethodHandles.Lookup owner = MethodHandles.privateLookupIn(method.getDeclaringClass(), LOOKUP);
            return face.cast(
                    LambdaMetafactory.metafactory(owner, name, MethodType.methodType(face), erased, handle, exact)
                            .getTarget()
                            .invoke());
        } catch (Throwable notPossible) {
            return null;
        }
    }
}
