package org.formbind.internal.markup;

import java.util.Objects;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.AnyShape;
import org.jspecify.annotations.Nullable;

/** A checkbox or a radio button. */
record Box(Control control) {
    void checkbox(@Nullable Object option) {
        Place place = control.place;
        if (place.shape().isBoolean() || (place.shape() instanceof AnyShape && option == null)) {
            flag();
            return;
        }
        Choices choices = new Choices(place);
        String text = choose(choices, option, "checkbox");
        if (!choices.isMany() && control.isEnabled()) {
            control.hidden().write(place, '_' + place.name(), "on");
        } else if (control.isEnabled()) {
            choices.mark(control.hidden());
        } else if (choices.isMany() && choices.contains(text)) {
            choices.keep(control.hidden(), text);
        }
    }

    void radio(@Nullable Object option) {
        control.checkSingle();
        choose(new Choices(control.place), option, "radio");
        control.requireIfConstrained();
    }

    /** An unticked box posts nothing, so a hidden {@code false} goes first. CSS such as {@code input + label} still fits. */
    private void flag() {
        if (control.isEnabled()) {
            control.hidden().write(control.place, control.place.name(), "false");
        }
        control.setValue("true", "checkbox");
        boolean ticked = Objects.equals(control.place.value(), true);
        if (ticked) {
            control.set("checked", "");
        }
        if (ticked || control.place.isUntyped()) {
            control.posts();
        }
    }

    private String choose(Choices choices, @Nullable Object option, String type) {
        if (option == null) {
            throw new AuthorMistake("A " + type + " for " + Lineage.describe(control.place)
                    + " must say what it stands for. Give it a value or th:value.");
        }
        String text = choices.textOf(option);
        control.setValue(text, type);
        if (choices.contains(text)) {
            control.set("checked", "");
            control.posts();
        }
        return text;
    }
}
