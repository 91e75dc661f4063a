package org.formbind.internal.shape;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.formbind.internal.reflection.Reflection;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * One field of an application's class, read and written with no getter or setter. Under Hibernate's bytecode enhancement it goes
 * through the generated methods, which load a lazy column and track the change.
 */
public record InstanceField(
        Field field,
        @Nullable Method enhancedReader,
        @Nullable Method enhancedWriter) {
    private static final String ENHANCED = "$$_hibernate_";

    private static final ClassValue<List<InstanceField>> BY_CLASS = new ClassValue<>() {
        @Override
        protected List<InstanceField> computeValue(Class<?> type) {
            List<InstanceField> fields = new ArrayList<>();
            ReflectionUtils.doWithFields(
                    type,
                    field -> fields.add(of(field)),
                    field -> !Modifier.isStatic(field.getModifiers())
                            && !isAddedByEnhancement(field.getName())
                            && !Shapes.isPlatformType(field.getDeclaringClass())
                            && field.trySetAccessible());
            return List.copyOf(fields);
        }
    };

    /** The fields of a class and its superclasses. */
    public static List<InstanceField> allOf(Class<?> type) {
        return BY_CLASS.get(type);
    }

    static InstanceField of(Field field) {
        Class<?> owner = field.getDeclaringClass();
        Method reader = Reflection.method(owner, ENHANCED + "read_" + field.getName());
        Method writer = Reflection.method(owner, ENHANCED + "write_" + field.getName(), field.getType());
        return new InstanceField(field, reader, writer);
    }

    public @Nullable Object get(Object bean) {
        return enhancedReader != null
                ? ReflectionUtils.invokeMethod(enhancedReader, bean)
                : ReflectionUtils.getField(field, bean);
    }

    /** The same, but null for a lazy column of a detached entity, which can no longer be loaded. */
    public @Nullable Object getIfLoadable(Object bean) {
        return isLoadable(bean) ? ReflectionUtils.getField(field, bean) : null;
    }

    /** Has a copy know which columns its detached original never loaded. Merging the copy would otherwise write nulls into them. */
    public static void shareUnloadedColumns(Object original, Object copy) {
        Field interceptor = Reflection.field(original.getClass(), ENHANCED + "attributeInterceptor");
        if (interceptor != null && !allOf(original.getClass()).stream().allMatch(one -> one.isLoadable(original))) {
            ReflectionUtils.setField(interceptor, copy, ReflectionUtils.getField(interceptor, original));
        }
    }

    /** Whether a member is one that bytecode enhancement has added. */
    static boolean isAddedByEnhancement(String name) {
        return name.startsWith(ENHANCED);
    }

    private boolean isLoadable(Object bean) {
        try {
            if (enhancedReader != null) {
                get(bean);
            }
            return true;
        } catch (RuntimeException e) {
            if (e.getClass().getSimpleName().equals("LazyInitializationException")) {
                return false;
            }
            throw e;
        }
    }

    public void set(Object bean, @Nullable Object value) {
        if (enhancedWriter != null) {
            ReflectionUtils.invokeMethod(enhancedWriter, bean, value);
        } else {
            setUntracked(bean, value);
        }
    }

    /** Writes the field of an object that is still being built. */
    public void setUntracked(Object bean, @Nullable Object value) {
        ReflectionUtils.setField(field, bean, value);
    }
}
