package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KClass;
import kotlin.reflect.KFunction;
import kotlin.reflect.KParameter;
import kotlin.reflect.full.KClasses;
import kotlin.reflect.jvm.KCallablesJvm;
import kotlin.reflect.jvm.ReflectJvmMapping;
import org.formbind.internal.reflection.Reflection;
import org.formbind.internal.text.ValueClass;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.objenesis.SpringObjenesis;

/** A Kotlin primary constructor, which has defaults and knows what may be null. It is loaded only where Kotlin is. */
record KotlinCreator(Class<?> type, KFunction<?> constructor, Map<String, MethodParameter> parameters)
        implements Creator {
    private static final SpringObjenesis UNCONSTRUCTED = new SpringObjenesis();

    static @Nullable Creator of(Class<?> type) {
        KFunction<?> primary = KClasses.getPrimaryConstructor(JvmClassMappingKt.getKotlinClass(type));
        Constructor<?> compiled = primary == null ? null : ReflectJvmMapping.getJavaConstructor(primary);
        if (primary == null || compiled == null) {
            return null;
        }
        KCallablesJvm.setAccessible(primary, true);
        List<String> names = primary.getParameters().stream()
                .map(parameter -> String.valueOf(parameter.getName()))
                .toList();
        return new KotlinCreator(type, primary, Creator.parametersOf(compiled, names));
    }

    @Override
    public boolean refusesNull(int position, boolean given) {
        KParameter parameter = constructor.getParameters().get(position);
        return !parameter.getType().isMarkedNullable() && (given || !parameter.isOptional());
    }

    /**
     * An object with a mistake is still built, as a record is, since a handler's parameter cannot be null either. The
     * constructor gets a stand-in for each forbidden null, and the property is emptied afterwards.
     */
    @Override
    public Object create(@Nullable Object[] arguments, IntPredicate given) throws ReflectiveOperationException {
        Map<KParameter, @Nullable Object> values = new HashMap<>();
        List<String> emptied = new ArrayList<>();
        for (KParameter parameter : constructor.getParameters()) {
            int position = parameter.getIndex();
            Class<?> declared = parameter.getType().getClassifier() instanceof KClass<?> known
                    ? JvmClassMappingKt.getJavaClass(known)
                    : Object.class;
            Object argument = arguments[position];
            if (argument == null && refusesNull(position, given.test(position))) {
                values.put(parameter, standIn(declared));
                emptied.add(String.valueOf(parameter.getName()));
            } else if (given.test(position) || !parameter.isOptional()) {
                // A blank box is null for a value class, as for any object but a String.
                boolean blank = "".equals(argument)
                        && parameter.getType().isMarkedNullable()
                        && ValueClass.of(declared) != null;
                values.put(parameter, blank ? null : boxed(argument, declared));
            }
        }
        Object created = requireNonNull(constructor.callBy(values));
        for (String name : emptied) {
            Field field = Reflection.field(type, name);
            if (field != null && !field.getType().isPrimitive()) {
                field.set(created, null);
            }
        }
        return created;
    }

    /** The compiled class holds what a value class wraps, and reflection wants the wrapper. */
    private static @Nullable Object boxed(@Nullable Object argument, Class<?> declared)
            throws InvocationTargetException {
        ValueClass valueClass = argument == null || declared.isInstance(argument) ? null : ValueClass.of(declared);
        try {
            return argument == null || valueClass == null ? argument : valueClass.wrap(argument);
        } catch (RuntimeException refused) {
            throw new InvocationTargetException(refused);
        }
    }

    private static Object standIn(Class<?> type) throws ReflectiveOperationException {
        ValueClass valueClass = ValueClass.of(type);
        if (valueClass != null && !valueClass.unbox().getReturnType().isPrimitive()) {
            return valueClass.box().invoke(null, standIn(valueClass.unbox().getReturnType()));
        }
        if (type == String.class || type == Object.class) {
            return "";
        }
        if (type.isEnum() || type.isSealed()) {
            return type.isEnum() ? type.getEnumConstants()[0] : standIn(type.getPermittedSubclasses()[0]);
        }
        if (type.isArray()) {
            return Array.newInstance(type.getComponentType(), 0);
        }
        if (type.isInterface()) {
            return Proxy.newProxyInstance(
                    type.getClassLoader(), new Class<?>[] {type}, (proxy, method, unused) -> null);
        }
        if (Modifier.isAbstract(type.getModifiers())) {
            throw new InstantiationException(type.getName());
        }
        return UNCONSTRUCTED.newInstance(type);
    }
}
