package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** What Jackson's annotations say. They are read by name, so that its data binding is not needed. */
final class JsonAnnotations {
    private static final String PACKAGE = "com.fasterxml.jackson.annotation.";

    private JsonAnnotations() {}

    /** Whether JSON may not set the property. */
    static boolean isClosed(Class<?> owner, PropertyMembers members, Class<?> type) {
        Annotation[] all = members.annotations();
        Annotation[] onSetter =
                members.setter() == null ? new Annotation[0] : members.setter().getAnnotations();
        boolean reopened = find(onSetter, "JsonProperty") != null && find(onSetter, "JsonIgnore") == null;
        Annotation listed = onType(owner, "JsonIgnoreProperties");
        List<String> ignored = Objects.equals(value(listed, "allowSetters"), true) ? List.of() : texts(listed, "value");
        return (Objects.equals(value(find(all, "JsonIgnore"), "value"), true) && !reopened)
                || Arrays.stream(all)
                        .anyMatch(one ->
                                is(one, "JsonProperty") && "READ_ONLY".equals(String.valueOf(value(one, "access"))))
                || Objects.equals(value(onType(type, "JsonIgnoreType"), "value"), true)
                || ignored.contains(members.name())
                || names(all).stream().anyMatch(ignored::contains);
    }

    /** The names that JSON has for a property beside its own. */
    static List<String> names(Annotation[] annotations) {
        return Arrays.stream(annotations)
                .filter(one -> is(one, "JsonProperty") || is(one, "JsonSetter") || is(one, "JsonAlias"))
                .flatMap(one -> texts(one, "value").stream())
                .toList();
    }

    static @Nullable String typeProperty(Class<?> type) {
        return texts(onType(type, "JsonTypeInfo"), "property").stream()
                .findFirst()
                .orElse(null);
    }

    static String typeName(Class<?> type) {
        return texts(find(type.getAnnotations(), "JsonTypeName"), "value").stream()
                .findFirst()
                .orElse(type.getSimpleName());
    }

    /** The classes and names that the annotation lists, if it is {@code @JsonSubTypes}. */
    static Map<Class<?>, List<String>> subTypes(Annotation annotation) {
        Map<Class<?>, List<String>> types = new LinkedHashMap<>();
        if (is(annotation, "JsonSubTypes") && value(annotation, "value") instanceof Annotation[] listed) {
            for (Annotation one : listed) {
                types.put(
                        (Class<?>) requireNonNull(value(one, "value")),
                        Stream.concat(texts(one, "name").stream(), texts(one, "names").stream())
                                .toList());
            }
        }
        return types;
    }

    private static @Nullable Annotation onType(Class<?> type, String name) {
        return MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream(PACKAGE + name)
                .<Annotation>map(MergedAnnotation::synthesize)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Annotation find(Annotation[] annotations, String name) {
        return Arrays.stream(annotations)
                .filter(one -> is(one, name))
                .findFirst()
                .orElse(null);
    }

    private static boolean is(Annotation annotation, String name) {
        return annotation.annotationType().getName().equals(PACKAGE + name);
    }

    private static @Nullable Object value(@Nullable Annotation annotation, String attribute) {
        return AnnotationUtils.getValue(annotation, attribute);
    }

    private static List<String> texts(@Nullable Annotation annotation, String attribute) {
        Object value = value(annotation, attribute);
        return value instanceof String[] several
                ? List.of(several)
                : value instanceof String text && !text.isEmpty() ? List.of(text) : List.of();
    }
}
