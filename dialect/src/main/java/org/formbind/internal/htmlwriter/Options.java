package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.FieldDeclaration;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/**
 * The options of a select or a group of boxes, each with its label.
 *
 * @param groups the heading of each option that stands under one
 * @param labelProperty the property of an option that is its label; null where the author names none
 */
public record Options(
        Map<Object, String> labels,
        Map<Object, String> groups,
        @Nullable String labelProperty) {
    /** The attribute that names the {@link #labelProperty}. */
    public static final String LABEL_ATTRIBUTE = "option-label";
    /** An option as a page has it. */
    record Item(String text, String label, String group) {}

    static final Options NONE = new Options(Map.of(), Map.of(), null);

    /** From a collection, a map from option to label, or a map from heading to either. */
    public static Options of(RenderContext page, @Nullable Object given, @Nullable String labelProperty) {
        Options options = new Options(new LinkedHashMap<>(), new HashMap<>(0), labelProperty);
        options.add(page, given, "");
        return options;
    }

    /** The same from an attribute's expression; null for a tag without that attribute. */
    public static @Nullable Options in(
            RenderContext page, @Nullable String expression, @Nullable String labelProperty) {
        return expression == null ? null : of(page, page.scope().evaluate(expression), labelProperty);
    }

    /** The options that a field is declared with at run time, or else those of {@code bind:options}; null if it has neither. */
    static @Nullable Options givenFor(RenderContext page, FormNode node, @Nullable SharedOptions shared) {
        Property property = node.property();
        FieldDeclaration field = property == null ? null : property.declaration();
        if (field != null && field.get(FieldDeclaration.Rule.OPTIONS) != null) {
            return of(page, field.get(FieldDeclaration.Rule.OPTIONS), null);
        }
        boolean constants = field != null && field.list() && field.type().isEnum();
        return constants ? ofType(page, node.shape().single()) : shared == null ? null : shared.find(node);
    }

    /** The values that a type has by itself: the constants of an enum, or yes and no. Null for other types. */
    static @Nullable Options ofType(RenderContext page, Shape shape) {
        return shape.type().isEnum()
                ? of(page, shape.type().getEnumConstants(), null)
                : shape.isBoolean() ? of(page, List.of(true, false), null) : null;
    }

    /**
     * The options by their texts. What is chosen but not offered is among them, or a save would drop it. Only a refresh leaves out a
     * choice, where the last page offered it and this one does not.
     */
    Map<String, Item> itemsFor(RenderContext page, List<FormNode> nodes, @Nullable String formId) {
        Map<String, Item> items = new LinkedHashMap<>();
        Set<String> offered = new HashSet<>();
        for (FormNode node : nodes) {
            Choices choices = node.choices();
            if (items.isEmpty()) {
                labels.forEach((option, label) -> {
                    String text = choices.textOf(option);
                    items.put(choices.spellingOf(text), new Item(text, label, groups.getOrDefault(option, "")));
                });
                offered.addAll(items.keySet());
            }
            Predicate<String> isCleared =
                    text -> !offered.contains(text) && node.form().post().isRefresh() && choices.wasOffered(text);
            for (Object held :
                    choices.isMany() ? ListShape.elementsOf(node.value()) : Collections.singletonList(node.value())) {
                String text = held == null ? null : choices.textOf(held);
                if (text == null || offered.contains(text) || page.seals().isLinked(node)) {
                    continue;
                }
                if (isCleared.test(text)) {
                    // The page state has it as chosen and the page does not, so the next save takes it out.
                    page.recorder().option(choices, text, false, formId);
                    continue;
                }
                // A text may stand for options of another class, whose property it lacks.
                String label =
                        page.labels().ofOption(requireNonNull(held), held instanceof String ? null : labelProperty);
                items.putIfAbsent(text, new Item(text, label, ""));
                if (!choices.wasOffered(text)) {
                    page.recorder().unlisted(node, text, formId);
                }
            }
            if (!choices.isMany()
                    && node.form().post().unverified() == null
                    && !page.seals().isLinked(node)) {
                // Text that was refused is offered too, so that the redisplay shows it.
                choices.chosen().stream()
                        .filter(text -> !text.isEmpty() && !isCleared.test(text))
                        .forEach(text -> items.putIfAbsent(text, new Item(text, text, "")));
            }
        }
        return items;
    }

    private void add(RenderContext page, @Nullable Object given, String group) {
        if (given instanceof Map<?, ?> map) {
            map.forEach((key, value) -> {
                if (value instanceof Map || isMany(value)) {
                    add(page, value, page.labels().ofOption(key, null));
                } else {
                    put(key, String.valueOf(value), group);
                }
            });
        } else if (isMany(given)) {
            ListShape.elementsOf(given).stream()
                    .filter(Objects::nonNull)
                    .forEach(option -> put(option, page.labels().ofOption(option, labelProperty), group));
        } else {
            throw new TemplateMistake("The options are "
                    + (given == null ? "null" : "a " + given.getClass().getSimpleName())
                    + ". Give a collection or an array.");
        }
    }

    private void put(Object option, String label, String group) {
        labels.put(option, label);
        if (!group.isEmpty()) {
            groups.put(option, group);
        }
    }

    private static boolean isMany(@Nullable Object value) {
        return value instanceof Iterable || ObjectUtils.isArray(value);
    }
}
