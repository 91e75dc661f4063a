package org.formbind.internal.shape;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;

/** Makes the objects of one class from its constructor's arguments. */
interface Creator {
    /** The parameters by name, in their order. */
    default Map<String, MethodParameter> parameters() {
        return Map.of();
    }

    /** Makes an object. {@code given} tells, by position, an argument from a stand-in for one that nobody gave. */
    Object create(@Nullable Object[] arguments, IntPredicate given) throws ReflectiveOperationException;

    /** Whether the language forbids null here. With {@code given} false: and the parameter has no default. */
    default boolean refusesNull(int position, boolean given) {
        return false;
    }

    /** Null if the class has no constructor to use. */
    static @Nullable Creator of(Class<?> type) {
        if (Modifier.isAbstract(type.getModifiers()) || ClassUtils.isInnerClass(type)) {
            return null;
        }
        Creator kotlin = KotlinDetector.isKotlinReflectPresent() && KotlinDetector.isKotlinType(type)
                ? KotlinCreator.of(type)
                : null;
        if (kotlin != null) {
            return kotlin;
        }
        try {
            List<RecordComponent> components = type.isRecord() ? List.of(type.getRecordComponents()) : List.of();
            Constructor<?> constructor = type.isRecord()
                    ? type.getDeclaredConstructor(
                            components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new))
                    : BeanUtils.getResolvableConstructor(type);
            // A record knows its names without -parameters.
            List<String> names = constructor.getParameterCount() == components.size()
                    ? components.stream().map(RecordComponent::getName).toList()
                    : List.of(BeanUtils.getParameterNames(constructor));
            return constructor.trySetAccessible() ? new Plain(constructor, parametersOf(constructor, names)) : null;
        } catch (IllegalStateException | NoSuchMethodException noneOrNameless) {
            return null;
        }
    }

    static Map<String, MethodParameter> parametersOf(Constructor<?> constructor, List<String> names) {
        Map<String, MethodParameter> parameters = new LinkedHashMap<>();
        names.forEach(name -> parameters.put(name, new MethodParameter(constructor, parameters.size())));
        return parameters;
    }

    /** A Java constructor. */
    record Plain(Constructor<?> constructor, Map<String, MethodParameter> parameters) implements Creator {
        @Override
        public Object create(@Nullable Object[] arguments, IntPredicate given) throws ReflectiveOperationException {
            return constructor.newInstance(arguments);
        }
    }
}
