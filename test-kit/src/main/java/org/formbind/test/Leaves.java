package org.formbind.test;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;

/** An object as the single values at its paths, taken at one moment. What the round-trip law cannot tell apart is left out. */
final class Leaves {
    private final Shapes shapes = Shapes.using(null);
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

    /** A value that is there, and its path. */
    record At(String path, Object value) {}

    Leaves(@Nullable Object root) {
        assertThat(root).as("the object").isNotNull();
        visit("", root);
    }

    void assertSameAs(Leaves after) {
        Set<String> paths = new LinkedHashSet<>(values.keySet());
        paths.addAll(after.values.keySet());
        for (String path : paths) {
            if (!Objects.equals(values.get(path), after.values.get(path))) {
                throw new AssertionError("After an untouched save, " + path + " is " + quoted(after.values.get(path))
                        + ". It was " + quoted(values.get(path)) + ".");
            }
        }
    }

    private void scalar(Shape shape, At at) {
        Object value = at.value instanceof String text ? ExactText.withPlainBreaks(text) : at.value;
        if (!value.equals("") && !value.equals(false)) {
            values.put(
                    at.path,
                    Shapes.isPlatformType(value.getClass()) || value instanceof Enum
                            ? value
                            : requireNonNull(shape.codec()).write(value));
        }
    }

    private void bean(BeanShape shape, At at) {
        for (Property property : shape.properties()) {
            if (property.isHeldBy(at.value) && !property.mapping().version()) {
                Object value = property.get(at.value);
                String path = FieldNames.member(at.path, property.name());
                BeanShape shared =
                        property.mapping().shared() ? property.shape().asBean() : null;
                visit(path, shared != null && shared.id() != null ? shared.idOf(value) : value);
                if (value != null && !property.shape().kinds().isEmpty()) {
                    values.put(
                            "the class of " + path,
                            Proxies.real(value).getClass().getSimpleName());
                }
            }
        }
    }

    private void list(At at) {
        List<?> elements = ListShape.elementsOf(at.value);
        if (at.value instanceof Set && !(at.value instanceof LinkedHashSet)) {
            elements = elements.stream()
                    .filter(Objects::nonNull)
                    .sorted(Comparator.comparing(this::describe))
                    .toList();
        }
        for (int i = 0; i < elements.size(); i++) {
            Object element = elements.get(i);
            visit(ErrorPaths.element(at.path, i), element);
            if (element != null && !Shapes.isPlatformType(element.getClass())) {
                values.put(
                        "the class of " + ErrorPaths.element(at.path, i),
                        Proxies.real(element).getClass().getSimpleName());
            }
        }
        if (!elements.isEmpty()) {
            values.put("the size of " + at.path, elements.size());
        }
    }

    private void map(At at) {
        Map<?, ?> map = (Map<?, ?>) at.value;
        map.forEach((key, value) -> visit(ErrorPaths.element(at.path, key), value));
        if (!map.isEmpty()) {
            values.put("the set of keys of " + at.path, new HashSet<>(map.keySet()));
        }
        if (map instanceof LinkedHashMap && map.size() > 1) {
            values.put("the order of " + at.path, new ArrayList<>(map.keySet()));
        }
    }

    private void entry(At at) {
        visit(FieldNames.member(at.path, "key"), ((Map.Entry<?, ?>) at.value).getKey());
        visit(FieldNames.member(at.path, "value"), ((Map.Entry<?, ?>) at.value).getValue());
    }

    private void visit(String path, @Nullable Object held) {
        Object content = Shape.unwrap(held);
        Object value = content == null ? null : Proxies.real(content);
        if (value != null && open.add(value)) {
            Shape shape = shapes.refine(AnyShape.ANY, value).unwrapped();
            At at = new At(path, value);
            switch (shape.sort()) {
                case FILE, ANY, OPTIONAL -> {}
                case SCALAR -> scalar(shape, at);
                case BEAN, KINDS -> bean(requireNonNull(shape.asBean()), at);
                case LIST -> list(at);
                case MAP -> map(at);
                case ENTRY -> entry(at);
            }
            open.remove(value);
        }
    }

    private String describe(Object element) {
        return new Leaves(element, open).values.toString();
    }

    private Leaves(Object part, Set<Object> around) {
        open.addAll(around);
        visit("", part);
    }

    private static String quoted(@Nullable Object value) {
        return value == null ? "empty" : "<" + value + ">";
    }
}
