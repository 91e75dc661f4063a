package org.formbind.internal.markup;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Choices;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/**
 * What can be chosen, each with its label.
 *
 * @param groups the heading of each option that stands under one
 */
public record Options(Map<Object, String> labels, Map<Object, String> groups) {
    /** An option as a page has it. */
    record Item(String text, String label, String group) {}

    static final Options NONE = new Options(Map.of(), Map.of());

    /** From a collection, a map from option to label, or a map from heading to either. */
    public static Options of(Page page, @Nullable Object given) {
        Options options = new Options(new LinkedHashMap<>(), new HashMap<>(0));
        options.add(page, given, "");
        return options;
    }

    /** The values that a type has by itself: the constants of an enum, or yes and no. Null for other types. */
    static @Nullable Options ofType(Page page, Shape shape) {
        return shape.type().isEnum()
                ? of(page, shape.type().getEnumConstants())
                : shape.isBoolean() ? of(page, List.of(true, false)) : null;
    }

    /** The options by their texts. What is chosen but not offered is among them, or a save would drop it. */
    Map<String, Item> itemsFor(Page page, List<Place> places) {
        Map<String, Item> items = new LinkedHashMap<>();
        for (Place place : places) {
            Choices choices = place.choices();
            if (items.isEmpty()) {
                labels.forEach((option, label) -> {
                    String text = choices.textOf(option);
                    items.put(choices.spellingOf(text), new Item(text, label, groups.getOrDefault(option, "")));
                });
            }
            for (Object held :
                    choices.isMany() ? ListShape.elementsOf(place.value()) : Collections.singletonList(place.value())) {
                if (held != null && !page.seals().isLinked(place)) {
                    items.computeIfAbsent(
                            choices.textOf(held),
                            text -> new Item(text, page.labels().ofOption(held), ""));
                }
            }
            if (!choices.isMany()
                    && place.form().unverified() == null
                    && !page.seals().isLinked(place)) {
                // Text that was refused is offered too, so that the redisplay shows it.
                choices.chosen().stream()
                        .filter(text -> !text.isEmpty())
                        .forEach(text -> items.putIfAbsent(text, new Item(text, text, "")));
            }
        }
        return items;
    }

    private void add(Page page, @Nullable Object given, String group) {
        if (given instanceof Map<?, ?> map) {
            map.forEach((key, value) -> {
                if (value instanceof Map || isMany(value)) {
                    add(page, value, page.labels().ofOption(key));
                } else {
                    put(key, String.valueOf(value), group);
                }
            });
        } else if (isMany(given)) {
            ListShape.elementsOf(given).stream()
                    .filter(Objects::nonNull)
                    .forEach(option -> put(option, page.labels().ofOption(option), group));
        } else {
            throw new AuthorMistake("The options are "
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
