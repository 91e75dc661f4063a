package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Texts;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;

/** Draws one value in an editor: label, control and messages. */
record FieldMarkup(Page page, Markup out, boolean boxes) {
    /** With the label above the control, or after a box. */
    void draw(Place place, Markup label) {
        draw(place, label, new Markup().open("br"));
    }

    /** With the label before the control. */
    void drawInLine(Place place, Markup label) {
        draw(place, label, new Markup().text(" "));
    }

    void hidden(Place place) {
        input(out, new Control(page, place, Map.of("type", "hidden")::get).asInput(null));
    }

    /** A box for one option of a collection. */
    Control option(Place collection, Object option) {
        return new Control(page, collection, Map.of("type", "checkbox")::get).asInput(option);
    }

    static void input(Markup out, Control control) {
        out.add(control.before()).open("input", control.attributes());
    }

    static void label(Markup out, Control control, Markup text) {
        out.open("label", "for", control.attributes().get("id")).add(text).close("label");
    }

    private void draw(Place place, Markup label, Markup gap) {
        Control control = new Control(page, place, given(place)::get);
        Markup drawn = element(control, place);
        if ("checkbox".equals(control.attributes().get("type"))) {
            label(out.add(drawn), control, label);
        } else {
            label(out, control, label);
            out.add(gap).add(drawn);
        }
        Messages.at(page, place).draw(out);
    }

    private Map<String, String> given(Place place) {
        if (boxes && !place.isKey()) {
            if (!(place.shape().isBoolean() || place.shape() instanceof AnyShape)) {
                throw new AuthorMistake(Lineage.describe(place) + " is a "
                        + place.shape().type().getSimpleName()
                        + ", and no boolean. Give the checkboxes options to choose from.");
            }
            return Map.of("type", "checkbox");
        }
        return Map.of();
    }

    private Markup element(Control control, Place place) {
        Markup drawn = new Markup();
        Shape shape = place.shape();
        if (shape.type().isEnum()) {
            select(drawn, control, place);
        } else if (shape.type() == String.class
                && ExactText.inManyLines(Texts.shown(place)).contains("\n")
                && !place.isKey()) {
            Markup text = control.asTextarea();
            drawn.add(control.before())
                    .open("textarea", control.attributes())
                    .add(text)
                    .close("textarea");
        } else {
            if (isFixedId(place)) {
                control.set("readonly", "");
            }
            input(drawn, control.asInput(null));
        }
        return drawn;
    }

    /** An assigned id says which stored row this is, so only a new row can be given one. */
    private static boolean isFixedId(Place place) {
        Property property = place.property();
        return property != null
                && property.mapping().id()
                && place.value() != null
                && !place.isFresh()
                && requireNonNull(place.parent()).slot() != null;
    }

    /** Text that was refused is offered too, so that the redisplay shows it. */
    private void select(Markup drawn, Control control, Place place) {
        Choices choices = control.asSelect();
        Map<String, String> options = new LinkedHashMap<>();
        options.put("", page.labels().word("none", "(none)"));
        for (Object constant : place.shape().type().getEnumConstants()) {
            options.put(choices.textOf(constant), page.labels().ofOption(constant));
        }
        choices.chosen().forEach(text -> options.putIfAbsent(text, text));
        drawn.add(control.before()).open("select", control.attributes());
        options.forEach((text, label) -> drawn.open(
                        "option",
                        "value",
                        page.processed(place.name(), text, "option"),
                        "selected",
                        choices.contains(text) ? "" : null)
                .text(label)
                .close("option"));
        drawn.close("select");
    }
}
