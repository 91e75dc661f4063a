package org.formbind.internal.htmlwriter;

import java.util.List;
import java.util.Objects;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.formtree.ControlChecks;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.NodeType;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.jspecify.annotations.Nullable;

/** A checkbox or a radio button. */
record BoxControl(Control control) {

    void checkbox(@Nullable Object option) {
        FormNode formNode = control.formNode;
        if (formNode.shape().isBoolean() || (formNode.is(NodeType.UNTYPED_NULL) && option == null)) {
            flag();
            return;
        }
        Choices choices = formNode.choices();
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
        ControlChecks.checkSingle(control.formNode);
        FormNode formNode = control.formNode;
        String text = choose(formNode.choices(), option, "radio");
        FieldOutcome posted = formNode.posted();
        if (posted != null && (formNode.form().isRefreshed() || posted.input().marked()) && control.isEnabled()) {
            clearIfNoneIsChecked(formNode.choices().contains(text));
        }
        control.offer(shown -> shown.addFlag(FieldFlag.SINGLE_CHOICE));
        control.requireIfConstrained();
    }

    /** The choice that the user made may be gone after a refresh. Radio buttons then post nothing, and the stored value would stay. */
    private void clearIfNoneIsChecked(boolean checked) {
        HtmlForm form = control.page.htmlForm();
        if (form.first(HtmlForm.Once.MARKED, control.formNode)) {
            control.writeMarker();
        }
        if (checked) {
            control.offer(shown -> shown.removeFlag(FieldFlag.CLEARABLE));
        }
    }

    private void flag() {
        FormNode formNode = control.formNode;
        control.writeMarker();
        control.setValue("true", "checkbox");
        FieldOutcome posted = formNode.posted();
        List<String> unbound =
                posted != null && posted.wasRejected() ? posted.input().texts() : control.unverifiedTexts();
        boolean ticked = unbound != null ? unbound.contains("true") : Objects.equals(formNode.value(), true);
        if (ticked) {
            control.set("checked", "");
        }
        if (ticked || formNode.isUntyped()) {
            control.posts();
        }
        if (formNode.constraints().mustBeTrue() && formNode.value() != null && !formNode.mayBeLeftBlank()) {
            control.constrain("required", "");
        }
        control.shows(ControlFormat.FLAG, null);
        control.offer(shown -> shown.offered().addOption("true"));
    }

    private String choose(Choices choices, @Nullable Object option, String type) {
        if (option == null) {
            throw new TemplateMistake("A " + type + " for " + Ancestors.describe(control.formNode)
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
