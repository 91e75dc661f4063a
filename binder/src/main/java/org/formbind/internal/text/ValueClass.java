package org.formbind.internal.text;

import java.lang.reflect.Method;
import org.formbind.internal.reflection.Reflection;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** A Kotlin value class, which stands in text for the one value that it wraps. It is known by its generated methods. */
public record ValueClass(Method check, Method box, Method unbox) {
    /** Null for any other class. */
    public static @Nullable ValueClass of(Class<?> type) {
        Method unbox = Reflection.method(type, "unbox-impl");
        Method check = unbox == null ? null : Reflection.method(type, "constructor-impl", unbox.getReturnType());
        Method box = unbox == null ? null : Reflection.method(type, "box-impl", unbox.getReturnType());
        return unbox == null || check == null || box == null ? null : new ValueClass(check, box, unbox);
    }

    /** Wraps a value, which runs the class's {@code init} blocks. */
    public @Nullable Object wrap(Object value) {
        return ReflectionUtils.invokeMethod(box, null, ReflectionUtils.invokeMethod(check, null, value));
    }

    @Nullable
    Object unwrap(Object wrapped) {
        return ReflectionUtils.invokeMethod(unbox, wrapped);
    }
}
