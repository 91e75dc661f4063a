package org.formbind.internal.reflection;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Finds a method or field that is not public, and makes it accessible. Returns null if it does not exist or its module denies access. */
public final class Reflection {
    private Reflection() {}

    public static @Nullable Method method(Class<?> type, String name, Class<?>... parameters) {
        return opened(ReflectionUtils.findMethod(type, name, parameters));
    }

    public static @Nullable Field field(Class<?> type, String name) {
        return opened(ReflectionUtils.findField(type, name));
    }

    private static <T extends AccessibleObject> @Nullable T opened(@Nullable T member) {
        return member != null && member.trySetAccessible() ? member : null;
    }
}
