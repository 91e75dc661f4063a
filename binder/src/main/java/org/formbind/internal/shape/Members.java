package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.beans.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.StringUtils;

/** The members of a class that make up one property. */
record Members(
        String name,
        @Nullable Field field,
        @Nullable Method getter,
        @Nullable Method setter,
        @Nullable MethodParameter argument) {

    /** The properties of a class: the constructor's parameters, then the rest in the order of their fields. */
    static List<Members> of(Class<?> type, @Nullable Constructor<?> constructor) {
        Map<String, Field> fields = fieldsOf(type);
        Map<String, PropertyDescriptor> descriptors = new TreeMap<>();
        for (PropertyDescriptor descriptor : BeanUtils.getPropertyDescriptors(type)) {
            descriptors.put(descriptor.getName(), descriptor);
        }
        Map<String, MethodParameter> arguments = argumentsOf(constructor);
        Set<String> names = new LinkedHashSet<>(arguments.keySet());
        fields.forEach((name, field) -> {
            if (descriptors.containsKey(name) || Modifier.isPublic(field.getModifiers())) {
                names.add(name);
            }
        });
        names.addAll(descriptors.keySet());
        List<Members> all = new ArrayList<>();
        for (String name : names) {
            PropertyDescriptor descriptor = descriptors.get(name);
            Method getter = descriptor == null ? null : descriptor.getReadMethod();
            Method setter = descriptor == null ? null : descriptor.getWriteMethod();
            Field field = fields.getOrDefault(name, fields.get("is" + StringUtils.capitalize(name)));
            all.add(new Members(name, field, onInstances(getter), onInstances(setter), arguments.get(name)));
        }
        all.removeIf(members -> members.argument == null && members.reader() == null && members.writer() == null);
        return all;
    }

    @Nullable
    AccessibleObject reader() {
        if (getter != null) {
            return getter;
        }
        return field != null && (argument != null || Modifier.isPublic(field.getModifiers())) ? field : null;
    }

    @Nullable
    AccessibleObject writer() {
        if (setter != null) {
            return setter;
        }
        return field != null && Modifier.isPublic(field.getModifiers()) && !Modifier.isFinal(field.getModifiers())
                ? field
                : null;
    }

    /** The declared type, with the variables of the owner filled in. */
    ResolvableType typeIn(ResolvableType owner) {
        if (argument != null) {
            return resolve(argument.getGenericParameterType(), owner, argument.getDeclaringClass());
        }
        if (setter != null) {
            return resolve(setter.getGenericParameterTypes()[0], owner, setter.getDeclaringClass());
        }
        return getter != null
                ? resolve(getter.getGenericReturnType(), owner, getter.getDeclaringClass())
                : resolve(requireNonNull(field).getGenericType(), owner, field.getDeclaringClass());
    }

    Annotation[] annotations() {
        Stream<Annotation> onMembers = Stream.<@Nullable AnnotatedElement>of(field, getter, setter)
                .flatMap(member -> member == null ? Stream.empty() : Arrays.stream(member.getAnnotations()));
        Stream<Annotation> onArgument =
                argument == null ? Stream.empty() : Arrays.stream(argument.getParameterAnnotations());
        return Stream.concat(onMembers, onArgument).distinct().toArray(Annotation[]::new);
    }

    @Nullable
    AnnotatedType annotatedType() {
        if (field != null) {
            return field.getAnnotatedType();
        }
        return getter == null ? null : getter.getAnnotatedReturnType();
    }

    /** A record knows its names without {@code -parameters}. */
    static List<String> parameterNames(Constructor<?> constructor) {
        Class<?> type = constructor.getDeclaringClass();
        return type.isRecord()
                ? Arrays.stream(type.getRecordComponents())
                        .map(RecordComponent::getName)
                        .toList()
                : List.of(BeanUtils.getParameterNames(constructor));
    }

    private static ResolvableType resolve(Type declared, ResolvableType owner, Class<?> declaring) {
        return ResolvableType.forType(declared, owner.as(declaring));
    }

    private static @Nullable Method onInstances(@Nullable Method method) {
        return method == null || Modifier.isStatic(method.getModifiers()) ? null : method;
    }

    private static Map<String, Field> fieldsOf(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        Map<String, Field> fields = parent == null ? new LinkedHashMap<>() : fieldsOf(parent);
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                fields.put(field.getName(), field);
            }
        }
        return fields;
    }

    private static Map<String, MethodParameter> argumentsOf(@Nullable Constructor<?> constructor) {
        Map<String, MethodParameter> arguments = new LinkedHashMap<>();
        if (constructor != null && constructor.getParameterCount() > 0) {
            for (String name : parameterNames(constructor)) {
                arguments.put(name, new MethodParameter(constructor, arguments.size()));
            }
        }
        return arguments;
    }
}
