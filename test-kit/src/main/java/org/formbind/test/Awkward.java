package org.formbind.test;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.htmlunit.html.HtmlElement;
import org.jspecify.annotations.Nullable;

/**
 * One way to make an object hard to carry through a page.
 *
 * @param text what goes into each text and before each key; null to empty the collections
 */
record Awkward(@Nullable String text) {
    private static final Set<String> HARMLESS = Set.of("Valid", "NotNull", "NotBlank");

    /** Emptying comes last, since it leaves nothing for the others. */
    static List<Awkward> all() {
        return Stream.of("it's \"so\"", "a]b[0].c, d", "${x} <b>&amp; __y__", " é😀 \\ ~0041 ", null)
                .map(Awkward::new)
                .toList();
    }

    @SuppressWarnings("unchecked") // The value keeps its shape.
    <T> T applyTo(T value, Tab tab) {
        Shapes shapes = Shapes.using(null);
        Shape shape = shapes.refine(AnyShape.ANY, value);
        // A map or list that is the form object has its attribute's name, with which every field begins.
        String name = shape.row() == null
                ? ""
                : tab.membersOf("").stream().findFirst().orElse("");
        return (T) requireNonNull(change(shapes, shape, value, name, tab));
    }

    @Override
    public String toString() {
        return text == null ? "empty collections" : "the text <" + text + ">";
    }

    private @Nullable Object change(Shapes shapes, Shape declared, @Nullable Object value, String name, Tab tab) {
        List<HtmlElement> fields = tab.named(name);
        if (value == null || fields.isEmpty()) {
            return value;
        }
        Shape shape = shapes.refine(declared, value);
        if (value instanceof String) {
            boolean free =
                    fields.stream().anyMatch(field -> field.getAttribute("name").equals(name) && isFreeText(field));
            return text != null && free ? text : value;
        }
        boolean emptied = text == null
                && !tab.named(FieldNames.member(name, FieldNames.INDEX)).isEmpty();
        if (shape instanceof ListShape list) {
            List<@Nullable Object> content = new ArrayList<>();
            for (Object element : emptied ? List.of() : ListShape.elementsOf(value)) {
                content.add(change(
                        shapes, list.element(), element, FieldNames.row(name, RowTokens.of(content.size())), tab));
            }
            return list.fill(value, content);
        }
        if (shape instanceof MapShape map) {
            return map.fill(value, emptied ? Map.of() : entries(shapes, map, (Map<?, ?>) value, name, tab));
        }
        return shape instanceof BeanShape bean ? properties(shapes, bean, value, name, tab) : value;
    }

    /** Only a page that lists the whole map has a row for any key. */
    private Map<Object, @Nullable Object> entries(Shapes shapes, MapShape shape, Map<?, ?> map, String name, Tab tab) {
        boolean anyKey = text != null
                && !tab.named(FieldNames.member(name, FieldNames.INDEX)).isEmpty();
        Map<Object, @Nullable Object> content = new LinkedHashMap<>();
        map.forEach((key, held) -> {
            String row = FieldNames.member(FieldNames.row(name, RowTokens.of(content.size())), FieldNames.VALUE);
            content.put(
                    anyKey && key instanceof String ? text + content.size() : key,
                    change(shapes, shape.value(), held, row, tab));
        });
        return content;
    }

    private Object properties(Shapes shapes, BeanShape shape, Object bean, String name, Tab tab) {
        @Nullable Object[] arguments = new Object[shape.argumentCount()];
        Map<Property, @Nullable Object> others = new LinkedHashMap<>();
        for (Property property : shape.properties()) {
            if (property.isArgument() || property.isHeldBy(bean)) {
                Object held = property.get(bean);
                Object value = isConstrained(property)
                        ? held
                        : change(shapes, property.shape(), held, FieldNames.member(name, property.fieldName()), tab);
                if (property.isArgument()) {
                    arguments[property.position()] = value;
                } else if (property.isWritable() && (value != held || arguments.length > 0)) {
                    others.put(property, value);
                }
            }
        }
        Object changed = arguments.length == 0 ? bean : shape.create(arguments, position -> true);
        others.forEach((property, value) -> property.set(changed, value));
        return changed;
    }

    /** A collection's own bounds matter only when it is emptied. */
    private boolean isConstrained(Property property) {
        Stream<Annotation> own =
                text != null && property.shape().row() != null ? Stream.empty() : property.annotations().stream();
        Stream<Annotation> onTexts =
                text != null && property.annotatedType() instanceof AnnotatedParameterizedType generic
                        ? Arrays.stream(generic.getAnnotatedActualTypeArguments())
                                .filter(argument -> argument.getType() == String.class)
                                .flatMap(argument -> Arrays.stream(argument.getAnnotations()))
                        : Stream.empty();
        return property.mapping().id()
                || property.mapping().shared()
                || Stream.concat(own, onTexts).map(Annotation::annotationType).anyMatch(Awkward::isConstraint);
    }

    private static boolean isConstraint(Class<? extends Annotation> type) {
        return !HARMLESS.contains(type.getSimpleName())
                && Arrays.stream(type.getAnnotations())
                        .anyMatch(meta -> meta.annotationType().getName().equals("jakarta.validation.Constraint"));
    }

    private static boolean isFreeText(HtmlElement field) {
        return Controls.takesText(field)
                && field.getAttribute("type").matches("|text|search")
                && Stream.of("readonly", "disabled", "pattern", "maxlength").noneMatch(field::hasAttribute);
    }
}
