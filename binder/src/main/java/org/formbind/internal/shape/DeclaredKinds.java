package org.formbind.internal.shape;

import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.error.FormSetupException;
import org.formbind.kind.FormKinds;

/** Finds the classes that may stand for a type: by {@link FormKinds}, by {@code @JsonSubTypes}, or as its permitted subtypes. */
final class DeclaredKinds {
    private final Set<Class<?>> seen = new HashSet<>();
    private final Map<Class<?>, List<String>> found = new LinkedHashMap<>();

    private DeclaredKinds() {}

    /** Each class with its names, in the declared order; empty if the type has no kind but itself. */
    static Map<Class<?>, List<String>> of(Class<?> type, Annotation[] onProperty) {
        DeclaredKinds search = new DeclaredKinds();
        search.visit(type, List.of(), onProperty);
        search.found.keySet().removeIf(kind -> !type.isAssignableFrom(kind));
        if (search.found.keySet().equals(Set.of(type))) {
            return Map.of();
        }
        Map<String, Class<?>> byName = new HashMap<>();
        search.found.forEach((kind, names) -> names.forEach(name -> {
            Class<?> other = byName.put(name, kind);
            if (other != null && other != kind) {
                throw new FormSetupException("Two kinds of " + type.getName() + " are called \"" + name + "\": "
                        + other.getName() + " and " + kind.getName() + ". Rename one, or give it a @JsonTypeName.");
            }
        }));
        return search.found;
    }

    private void visit(Class<?> type, List<String> names, Annotation[] onProperty) {
        if (!seen.add(type)) {
            if (!names.isEmpty()) {
                found.replace(type, names);
            }
            return;
        }
        if (type.isEnum() || !Modifier.isAbstract(type.getModifiers())) {
            found.put(type, names.isEmpty() ? List.of(JsonAnnotations.typeName(type)) : names);
        }
        Map<Class<?>, List<String>> below = new LinkedHashMap<>();
        for (Annotation[] annotations : List.of(onProperty, type.getAnnotations())) {
            for (Annotation annotation : annotations) {
                if (annotation instanceof FormKinds registered) {
                    Arrays.stream(registered.value()).forEach(kind -> below.putIfAbsent(kind, List.of()));
                }
                below.putAll(JsonAnnotations.subTypes(annotation));
            }
        }
        if (type.isSealed() && !type.isEnum()) {
            Arrays.stream(type.getPermittedSubclasses()).forEach(kind -> below.putIfAbsent(kind, List.of()));
        }
        below.forEach((kind, itsNames) -> visit(kind, itsNames, new Annotation[0]));
    }
}
