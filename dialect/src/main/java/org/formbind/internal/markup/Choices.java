package org.formbind.internal.markup;

import java.util.List;
import java.util.Objects;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.Names;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Texts;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/** What is chosen in a place, as the texts of options. Entities are compared by their text, with no look-up. */
public final class Choices {
    public static final String VARIABLE = "formbindChoices";

    private final Place place;
    private final Shape element;
    private final List<String> chosen;

    Choices(Place place) {
        this.place = place;
        this.element = place.shape().single();
        this.chosen = isMany()
                ? ListShape.elementsOf(place.value()).stream()
                        .filter(Objects::nonNull)
                        .map(this::textOf)
                        .toList()
                : List.of(ExactText.inManyLines(Texts.shown(place)));
    }

    public String name() {
        return place.name();
    }

    /** The text that an option posts. One that is text already is taken as it is. */
    public String textOf(@Nullable Object option) {
        return ExactText.inManyLines(option instanceof String text ? text : Texts.of(place, element, option));
    }

    public boolean contains(String text) {
        return chosen.contains(text);
    }

    List<String> chosen() {
        return chosen;
    }

    boolean isMany() {
        return place.shape() instanceof ListShape;
    }

    /** Says once that the options are on this form, so that none chosen means empty, and in which order they were chosen. */
    void mark(HiddenFields hidden) {
        HtmlForm form = hidden.page().htmlForm();
        if (form.first(HtmlForm.Once.MARKED, place)) {
            hidden.underIndex(place, null, "");
            if (chosen.size() > 1 || chosen.stream().anyMatch(String::isBlank)) {
                chosen.forEach(text -> hidden.underIndex(place, Names.ORDER, text));
            }
            form.heldBack(place).forEach(text -> hidden.write(place, place.name(), text));
        }
    }

    /** Keeps the option of a disabled box chosen, which the other boxes would post away. */
    void keep(HiddenFields hidden, String text) {
        HtmlForm form = hidden.page().htmlForm();
        if (form.has(HtmlForm.Once.MARKED, place)) {
            hidden.write(place, place.name(), text);
        } else {
            form.heldBack(place).add(text);
        }
    }
}
