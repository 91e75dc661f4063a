package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.page.Allowance;
import org.formbind.internal.place.Build;
import org.formbind.internal.place.Fit;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.Piece;
import org.jspecify.annotations.Nullable;

/** Renders a box or a radio button for each option, or a matrix of boxes for a map of collections. */
record OptionsMarkup(Editor editor, Options offered) {
    /** The rendering for a collection that holds options, or a map of such; null for any other. */
    static @Nullable OptionsMarkup of(Editor editor, Place place) {
        boolean boxes = editor.drawing.wants(Drawing.Wish.BOXES);
        Shape shape = place.rows().isMap() ? place.rows().content() : place.shape();
        Shape element = shape.single();
        boolean untyped = shape.isUntyped()
                && place.rows().listed().stream().allMatch(row -> row.content().is(Build.LIST));
        boolean asRows = editor.drawing.wants(Drawing.Wish.ROWS) && editor.isOutermost(place);
        if (!(Build.of(shape) == Build.LIST || (untyped && boxes))
                || element.row() != null
                || asRows
                || (place.rows().isMap() && !boxes)) {
            return null;
        }
        Options options = editor.optionsFor(place);
        if (options == null && boxes && element.type().isEnum()) {
            options = Options.ofType(editor.page, element);
        }
        return options != null
                ? new OptionsMarkup(editor, options)
                : editor.isShared(place) ? withNoOptions(editor, place) : null;
    }

    private static OptionsMarkup withNoOptions(Editor editor, Place references) {
        EntityMarkup.warnOfMissingOptions(references);
        return new OptionsMarkup(editor, Options.NONE);
    }

    void boxes(Place collection) {
        Map<String, Options.Item> items = offered.itemsFor(editor.page, List.of(collection), editor.drawing.owner());
        boolean disabled = offered.labels().isEmpty() && editor.isShared(collection) && !Fit.isText(collection);
        editor.out.open(editor.look, Piece.OPTIONS);
        if (items.isEmpty() && !disabled) {
            editor.hidden().mark(collection.choices());
        }
        each(collection, "checkbox", items.values(), disabled);
        editor.out.close(editor.look, Piece.OPTIONS);
    }

    void radios(Place place) {
        Messages.at(editor.page, place).drawParagraph(editor.out, editor.look);
        editor.out.open(editor.look, Piece.OPTIONS);
        each(
                place,
                "radio",
                offered.itemsFor(editor.page, List.of(place), editor.drawing.owner())
                        .values(),
                false);
        editor.out.close(editor.look, Piece.OPTIONS);
    }

    void matrix(List<Place> rows, boolean listed) {
        Markup out = editor.out;
        Look look = editor.look;
        Collection<Options.Item> items = offered.itemsFor(
                        editor.page, rows.stream().map(Place::content).toList(), editor.drawing.owner())
                .values();
        out.open(look, Piece.SCROLLER)
                .open(look, Piece.MATRIX)
                .open("thead")
                .open("tr")
                .open("td")
                .close("td");
        items.forEach(item -> out.open("th", "scope", "col").text(item.label()).close("th"));
        out.close("tr").close("thead").open("tbody");
        rows.forEach(row -> matrixRow(row, items, listed));
        out.close("tbody").close(look, Piece.MATRIX).close(look, Piece.SCROLLER);
    }

    private void each(Place place, String type, Collection<Options.Item> items, boolean disabled) {
        Markup out = editor.out;
        Look look = editor.look;
        String holder = look.element(Piece.OPTION);
        String group = "";
        for (Options.Item item : items) {
            if (!item.group().equals(group)) {
                if (!group.isEmpty()) {
                    out.close(holder);
                }
                group = item.group();
                if (!group.isEmpty()) {
                    out.open(holder, "role", "group", "aria-label", group)
                            .open("b")
                            .text(group)
                            .close("b")
                            .open("br");
                }
            }
            Control control = editor.fields.option(place, type, item.text(), disabled);
            control.writeInput(out.open(look, Piece.OPTION));
            editor.fields.label(
                    out, Piece.CHECK_LABEL, control.attributes().get("id"), new Markup().text(item.label()), false);
            out.close(look, Piece.OPTION);
            if (look.isFlowing()) {
                out.open("br");
            }
        }
        if (!group.isEmpty()) {
            out.close(holder);
        }
        editor.fields.postIfReadOnly(place, out);
    }

    private void matrixRow(Place row, Collection<Options.Item> items, boolean listed) {
        Markup out = editor.out;
        String key = editor.page.labels().of(row);
        HiddenFields.beginRow(row);
        out.open("tr", "class", "bind-row", Hooks.ROW, row.name())
                .open("th", "scope", "row")
                .text(key);
        Messages.at(editor.page, row.content()).draw(out, editor.look, true);
        if (listed) {
            editor.hidden()
                    .row(
                            row,
                            editor.isOutermost(requireNonNull(row.parent()))
                                    ? editor.drawing.allowed()
                                    : Allowance.NONE);
        }
        editor.fields.postIfReadOnly(row.content(), out);
        out.close("th");
        for (Options.Item item : items) {
            Control box = editor.fields.option(row.content(), "checkbox", item.text(), false);
            box.set("aria-label", ExactText.inOneLine(key + ": " + item.label()));
            box.writeInput(out.open("td"));
            out.close("td");
        }
        out.close("tr");
    }
}
