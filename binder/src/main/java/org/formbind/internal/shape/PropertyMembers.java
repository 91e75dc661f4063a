package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.beans.IntrospectionException;
import java.beans.PropertyDescriptor;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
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
import org.springframework.web.bind.annotation.BindParam;

/**
 * The members of a class that make up one property.
 *
 * @param direct whether the field is used in place of getter and setter, as after {@code initDirectFieldAccess}
 */
record PropertyMembers(
        String name,
        @Nullable Field field,
        @Nullable Method getter,
        @Nullable Method setter,
        @Nullable MethodParameter argument,
        boolean direct) {

    /** The properties of a class: the constructor's parameters, then the rest in the order of their fields. */
    static List<PropertyMembers> of(Class<?> type, Map<String, MethodParameter> parameters, boolean direct) {
        Map<String, Field> fields = fieldsOf(type);
        // In Jar(@BindParam("grams") int g), the annotation names the field that the argument fills.
        Map<String, MethodParameter> arguments = new LinkedHashMap<>();
        parameters.forEach((name, parameter) -> {
            BindParam renamed = parameter.getParameterAnnotation(BindParam.class);
            boolean fills = renamed != null
                    && !fields.containsKey(name)
                    && fields.containsKey(renamed.value())
                    && !parameters.containsKey(renamed.value());
            arguments.put(fills ? requireNonNull(renamed).value() : name, parameter);
        });
        Map<String, PropertyDescriptor> descriptors = new TreeMap<>();
        for (PropertyDescriptor descriptor : BeanUtils.getPropertyDescriptors(type)) {
            // Kotlin adds a suffix to the accessors of a value class. It and Lombok call those of isDone as if it were
            // done.
            String name = descriptor.getName().split("-", 2)[0];
            String flag = "is" + StringUtils.capitalize(name);
            descriptors.merge(
                    arguments.containsKey(flag) && !fields.containsKey(name) ? flag : name,
                    descriptor,
                    PropertyMembers::joined);
        }
        Set<String> names = new LinkedHashSet<>(arguments.keySet());
        fields.forEach((name, field) -> {
            if (direct
                    || descriptors.containsKey(name)
                    || Modifier.isPublic(field.getModifiers())
                    || Mappings.identifies(field)) {
                names.add(name);
            }
        });
        if (!direct) {
            names.addAll(descriptors.keySet());
        }
        List<PropertyMembers> all = new ArrayList<>();
        for (String name : names) {
            PropertyDescriptor descriptor = descriptors.get(name);
            Method getter = descriptor == null ? null : onInstances(descriptor.getReadMethod());
            Method setter = descriptor == null ? null : onInstances(descriptor.getWriteMethod());
            Field field = fields.getOrDefault(name, fields.get("is" + StringUtils.capitalize(name)));
            all.add(new PropertyMembers(name, field, getter, setter, arguments.get(name), direct && field != null));
        }
        all.removeIf(members -> members.argument == null && members.reader() == null && members.writer() == null);
        return all;
    }

    private static PropertyDescriptor joined(PropertyDescriptor first, PropertyDescriptor second) {
        try {
            return new PropertyDescriptor(
                    first.getName(),
                    first.getReadMethod() != null ? first.getReadMethod() : second.getReadMethod(),
                    first.getWriteMethod() != null ? first.getWriteMethod() : second.getWriteMethod());
        } catch (IntrospectionException differentTypes) {
            return first;
        }
    }

    @Nullable
    AccessibleObject reader() {
        if (getter != null && !direct) {
            return getter;
        }
        return field != null && (argument != null || isOpen(field) || Mappings.identifies(field)) ? field : null;
    }

    @Nullable
    AccessibleObject writer() {
        if (setter != null && !direct) {
            return setter;
        }
        return field != null && isOpen(field) && !Modifier.isFinal(field.getModifiers()) ? field : null;
    }

    private boolean isOpen(Field own) {
        return direct || Modifier.isPublic(own.getModifiers());
    }

    /** The declared type, with the variables of the owner filled in. */
    ResolvableType typeIn(ResolvableType owner) {
        // The constructor that Kotlin generates for a value class has lost its type arguments.
        if (field != null
                && (direct || (argument != null && argument.getExecutable().isSynthetic()))) {
            return resolve(field.getGenericType(), owner, field.getDeclaringClass());
        }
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

    /** The name on the form. */
    String fieldName() {
        for (Annotation annotation : annotations()) {
            if (annotation instanceof BindParam renamed && !renamed.value().isEmpty()) {
                return renamed.value();
            }
        }
        return name;
    }

    @Nullable
    AnnotatedType annotatedType() {
        if (field != null) {
            return field.getAnnotatedType();
        }
        return getter == null ? null : getter.getAnnotatedReturnType();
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
}
