package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Optional;
import org.formbind.internal.reflection.Reflection;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Looks behind Hibernate's proxies and collections. They are known by name, so that no Hibernate is needed. */
public final class Proxies {
    private static final ClassValue<Optional<Method>> INITIALIZERS = new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
            return Optional.ofNullable(Reflection.method(type, "getHibernateLazyInitializer"));
        }
    };

    private Proxies() {}

    /** The entity that a proxy stands for, which loads it; or else the value itself. */
    public static Object real(Object value) {
        Object initializer = initializerOf(value);
        return initializer == null ? value : requireNonNull(call(initializer, "getImplementation"));
    }

    /** The id of a proxy, with no loading; null for any other value. */
    static @Nullable Object idOf(Object value) {
        Object initializer = initializerOf(value);
        return initializer == null ? null : call(initializer, "getIdentifier");
    }

    /** False for a proxy or collection whose content is still in the database. */
    public static boolean isLoaded(Object value) {
        Object initializer = initializerOf(value);
        if (initializer != null) {
            return Objects.equals(call(initializer, "isUninitialized"), false);
        }
        return !isPersistent(value) || Objects.equals(call(value, "wasInitialized"), true);
    }

    /** Loads a proxy, and tells whether that worked. It does not once its persistence context is closed. */
    public static boolean load(Object value) {
        try {
            real(value);
            return true;
        } catch (RuntimeException notLoadable) {
            return false;
        }
    }

    /** The application's class of a value. A proxy is loaded for that only if its entity has subclasses. */
    public static Class<?> userClass(Object value) {
        Object initializer = initializerOf(value);
        try {
            return initializer == null
                    ? ClassUtils.getUserClass(value)
                    : (Class<?>) requireNonNull(call(initializer, "getImplementationClass"));
        } catch (RuntimeException notLoadable) {
            return requireNonNull(value.getClass().getSuperclass());
        }
    }

    public static boolean isPersistent(Object collection) {
        return collection.getClass().getName().startsWith("org.hibernate.collection.");
    }

    /** Calls a public method of Hibernate's that has no parameters. */
    public static @Nullable Object call(Object target, String method) {
        Method found = ClassUtils.getMethod(target.getClass(), method, new Class<?>[0]);
        return ReflectionUtils.invokeMethod(
                ClassUtils.getPubliclyAccessibleMethodIfPossible(found, target.getClass()), target);
    }

    private static @Nullable Object initializerOf(Object value) {
        Optional<Method> method = INITIALIZERS.get(value.getClass());
        return method.isEmpty() ? null : ReflectionUtils.invokeMethod(method.get(), value);
    }
}
