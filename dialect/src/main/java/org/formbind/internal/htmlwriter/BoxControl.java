package org.formbind.internal.htmlwriter;

import java.util.List;
import java.util.Objects;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.formtree.ControlChecks;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.jspecify.annotations.Nullable;

/** A checkbox or a radio button. */
record BoxControl(Control control) {

    void checkbox(@Nullable Object option) {
        FormNode node = control.node;
        if (node.shape().isBoolean() || (node.is(Sort.ANY) && option == null)) {
            flag();
            return;
        }
        Choices choices = node.choices();
        control.joinOptionsIfText();
        String text = choose(choices, option, "checkbox");
        if (!choices.isMany() && control.isEnabled()) {
            control.writeMarker();
        } else if (control.isEnabled()) {
            control.hidden().writeOptionsMarker(choices);
        } else if (choices.isMany() && choices.holds(text)) {
            control.hidden().writeDisabledOption(choices, text);
        }
    }

    void radio(@Nullable Object option) {
        ControlChecks.checkSingle(control.node);
        FormNode node = control.node;
        String text = choose(node.choices(), option, "radio");
        FieldOutcome outcome = node.outcome();
        if (outcome != null
                && (node.form().post().isRefresh() || outcome.input().marked())
                && control.isEnabled()) {
            clearIfNoneIsChecked(node.choices().contains(text));
        }
        control.offer(FieldFlag.SINGLE_CHOICE);
        control.requireIfConstrained();
    }

    /** The choice that the user made may be gone after a refresh. Radio buttons then post nothing, and the stored value would stay. */
    private void clearIfNoneIsChecked(boolean checked) {
        HtmlForm form = control.page.htmlForm();
        if (form.claim(HtmlForm.Once.MARKED, control.node)) {
            control.writeMarker();
        }
        if (checked) {
            control.recordOffer(rendered -> rendered.removeFlag(FieldFlag.CLEARABLE));
        }
    }

    private void flag() {
        FormNode node = control.node;
        control.writeMarker();
        control.setValue("true", "checkbox");
        List<String> unbound = node.wasRejected() ? node.rejectedTexts() : control.unverifiedTexts();
        boolean ticked = unbound != null ? unbound.contains("true") : Objects.equals(node.value(), true);
        if (ticked) {
            control.set("checked", "");
        }
        if (ticked || node.isUntyped()) {
            control.countAsPosted();
        }
        if (node.constraints().mustBeTrue() && node.value() != null && !node.mayBeLeftBlank()) {
            control.constrain("required", "");
        }
        control.recordShown(ControlFormat.FLAG, null);
        control.recordOffer(rendered -> rendered.offered().addOption("true"));
    }

    private String choose(Choices choices, @Nullable Object option, String type) {
        if (option == null) {
            throw new TemplateMistake("A " + type + " for " + Ancestors.describe(control.node)
                    + " must say what it stands for. Give it a value or th:value.");
        }
        String text = choices.textOf(option);
        control.setValue(text, type);
        control.page.recorder().option(choices, text, control.isEnabled(), control.formId());
        if (choices.contains(text)) {
            control.set("checked", "");
            control.countAsPosted();
        }
        return text;
    }
}
