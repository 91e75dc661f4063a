package org.formbind.internal.markup;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/** Draws a box for each option of a collection, or a matrix of them for a map of collections. */
record OptionsMarkup(Editor editor, Map<Object, String> offered) {
    /** The drawing for a collection that holds options, or a map of such; null for any other. */
    static @Nullable OptionsMarkup of(Editor editor, Place place) {
        Shape shape = place.rows().isMap() ? place.rows().content() : place.shape();
        Shape element = shape.single();
        Map<Object, String> options = editor.drawing.options();
        boolean untyped = shape instanceof AnyShape
                && place.rows().listed().stream().allMatch(row -> row.content().shape() instanceof ListShape);
        if (!editor.drawing.boxes()
                || !(shape instanceof ListShape || untyped)
                || element instanceof ListShape
                || element instanceof MapShape) {
            return null;
        }
        if (options == null && element.type().isEnum()) {
            options = new LinkedHashMap<>();
            for (Object constant : element.type().getEnumConstants()) {
                options.put(constant, editor.page.labels().ofOption(constant));
            }
        }
        return options == null ? null : new OptionsMarkup(editor, options);
    }

    void boxes(Place collection) {
        Markup out = editor.out;
        Map<String, String> options = options(List.of(collection));
        out.open("p", "class", "bind-options");
        if (options.isEmpty()) {
            new Choices(collection).mark(new HiddenFields(editor.page, out));
        }
        options.forEach((text, label) -> {
            Control box = editor.fields.option(collection, text);
            FieldMarkup.input(out.open("span", "class", "bind-option"), box);
            FieldMarkup.label(out, box, new Markup().text(label));
            out.close("span").open("br");
        });
        out.close("p");
    }

    void matrix(List<Place> rows, boolean listed) {
        Markup out = editor.out;
        Map<String, String> options = options(rows.stream().map(Place::content).toList());
        out.open("table", "class", "bind-matrix")
                .open("thead")
                .open("tr")
                .open("td")
                .close("td");
        options.values()
                .forEach(label -> out.open("th", "scope", "col").text(label).close("th"));
        out.close("tr").close("thead").open("tbody");
        rows.forEach(row -> matrixRow(row, options, listed));
        out.close("tbody").close("table");
    }

    private void matrixRow(Place row, Map<String, String> options, boolean listed) {
        Markup out = editor.out;
        String key = editor.page.labels().of(row);
        HiddenFields.beginRow(row);
        out.open("tr", "class", "bind-row", Hooks.ROW, row.name())
                .open("th", "scope", "row")
                .text(key);
        Messages.at(editor.page, row.content()).draw(out);
        if (listed) {
            new HiddenFields(editor.page, out).row(row);
        }
        out.close("th");
        options.forEach((text, label) -> {
            Control box = editor.fields.option(row.content(), text);
            box.set("aria-label", ExactText.inOneLine(key + ": " + label));
            FieldMarkup.input(out.open("td"), box);
            out.close("td");
        });
        out.close("tr");
    }

    /** Each option's text with its label. What is chosen but not offered gets a box too, or a save would drop it. */
    private Map<String, String> options(List<Place> collections) {
        Map<String, String> options = new LinkedHashMap<>();
        for (Place collection : collections) {
            Choices choices = new Choices(collection);
            if (options.isEmpty()) {
                offered.forEach((option, label) -> options.put(choices.textOf(option), label));
            }
            ListShape.elementsOf(collection.value()).stream()
                    .filter(Objects::nonNull)
                    .forEach(chosen -> options.computeIfAbsent(
                            choices.textOf(chosen),
                            unused -> editor.page.labels().ofOption(chosen)));
        }
        return options;
    }
}
