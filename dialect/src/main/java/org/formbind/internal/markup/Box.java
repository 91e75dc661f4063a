package org.formbind.internal.markup;

import java.util.List;
import java.util.Objects;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Build;
import org.formbind.internal.place.Choices;
import org.formbind.internal.place.Fit;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.jspecify.annotations.Nullable;

/** A checkbox or a radio button. */
record Box(Control control) {

    void checkbox(@Nullable Object option) {
        Place place = control.place;
        if (place.shape().isBoolean() || (place.is(Build.OPEN) && option == null)) {
            flag();
            return;
        }
        Choices choices = place.choices();
        control.joinOptionsIfText();
        String text = choose(choices, option, "checkbox");
        if (!choices.isMany() && control.isEnabled()) {
            control.writeMarker();
        } else if (control.isEnabled()) {
            control.hidden().mark(choices);
        } else if (choices.isMany() && choices.holds(text)) {
            control.hidden().keep(choices, text);
        }
    }

    void radio(@Nullable Object option) {
        Fit.checkSingle(control.place);
        Place place = control.place;
        String text = choose(place.choices(), option, "radio");
        FieldOutcome posted = place.posted();
        if (posted != null && (place.form().isRefreshed() || posted.input().marked()) && control.isEnabled()) {
            clearIfNoneIsChecked(place.choices().contains(text));
        }
        control.offer(shown -> shown.mark(FieldFlag.SINGLE_CHOICE));
        control.requireIfConstrained();
    }

    /** The choice that the user made may be gone after a refresh. Radio buttons then post nothing, and the stored value would stay. */
    private void clearIfNoneIsChecked(boolean checked) {
        HtmlForm form = control.page.htmlForm();
        if (form.first(HtmlForm.Once.MARKED, control.place)) {
            control.writeMarker();
        }
        if (checked) {
            control.offer(shown -> shown.unmark(FieldFlag.CLEARABLE));
        }
    }

    private void flag() {
        Place place = control.place;
        control.writeMarker();
        control.setValue("true", "checkbox");
        FieldOutcome posted = place.posted();
        List<String> unbound =
                posted != null && posted.wasRejected() ? posted.input().texts() : control.unverifiedTexts();
        boolean ticked = unbound != null ? unbound.contains("true") : Objects.equals(place.value(), true);
        if (ticked) {
            control.set("checked", "");
        }
        if (ticked || place.isUntyped()) {
            control.posts();
        }
        if (place.constraints().mustBeTrue() && place.value() != null && !place.mayBeLeftBlank()) {
            control.constrain("required", "");
        }
        control.shows(ControlFormat.FLAG, null);
        control.offer(shown -> shown.offer().addOption("true"));
    }

    private String choose(Choices choices, @Nullable Object option, String type) {
        if (option == null) {
            throw new AuthorMistake("A " + type + " for " + Lineage.describe(control.place)
                    + " must say what it stands for. Give it a value or th:value.");
        }
        String text = choices.textOf(option);
        control.setValue(text, type);
        control.page.recorder().option(choices, text, control.isEnabled(), control.owner());
        if (choices.contains(text)) {
            control.set("checked", "");
            control.posts();
        }
        return text;
    }
}
