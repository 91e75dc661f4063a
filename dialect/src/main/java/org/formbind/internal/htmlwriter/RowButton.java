package org.formbind.internal.htmlwriter;

import java.util.LinkedHashMap;
import java.util.Map;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.ThemeElement;
import org.jspecify.annotations.Nullable;

/** A submit button that adds, copies, removes or moves a row. Its subject is the collection for adding, and else the row. */
public record RowButton(RenderContext page, RowAction.Verb verb, FormNode subject, String kind) {
    /** The attributes to set, not yet escaped. {@code enabled} is false where the author has disabled the button. */
    public Map<String, String> attributes(boolean enabled) {
        if (addsARow()) {
            EntityMarkup.checkRowsCanBeAdded(collection());
        }
        if (enabled) {
            page.recorder().allow(verb, subject, kind);
        }
        Map<String, String> attributes = submitting(page, new RowAction(verb, subject.name(), kind));
        if (subject.formId() != null) {
            attributes.put("form", subject.formId());
        }
        if (enabled && isAtBound()) {
            // The script enables only the buttons that have this mark.
            attributes.put("disabled", "");
            attributes.put(ScriptAttributes.AT_BOUND, "");
        } else if (page.takeFocus(subject, verb)) {
            attributes.put("autofocus", "");
        }
        return attributes;
    }

    /** The attributes of any button that posts an action in place of a save. */
    public static Map<String, String> submitting(RenderContext page, RowAction action) {
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("type", "submit");
        attributes.put("name", FieldNames.ACTION);
        attributes.put("value", page.processed(FieldNames.ACTION, action.spelled(), "submit"));
        attributes.put("formnovalidate", "");
        return attributes;
    }

    /** Enter presses a form's first submit button, so one that only saves goes before the first row button. */
    public Markup before() {
        return subject.isInTemplate() ? new Markup() : defaultButton(page, subject.formId());
    }

    /** The hidden button that only saves, unless the form has it already. */
    public static Markup defaultButton(RenderContext page, @Nullable String formId) {
        Markup button = new Markup();
        if (page.htmlForm().claim(HtmlForm.Once.DEFAULT_BUTTON, "")) {
            button.open(
                            "button",
                            "type",
                            "submit",
                            "hidden",
                            "",
                            "tabindex",
                            "-1",
                            ScriptAttributes.DEFAULT_BUTTON,
                            "",
                            "form",
                            formId)
                    .close("button");
        }
        return button;
    }

    /** The stylesheet shows a {@code compact} button as a sign, and keeps its word for screen readers. */
    void render(Markup out, BuiltInTheme builtIn, String text, boolean compact) {
        Map<String, String> attributes = attributes(true);
        attributes.put("class", builtIn.classes(ThemeElement.valueOf(verb.name())));
        Markup word = new Markup().text(text);
        if (compact) {
            attributes.put("title", text);
            word = new Markup().open("span", "class", "bind-word").add(word).close("span");
        }
        out.add(before()).open("button", attributes).add(word).close("button");
    }

    private boolean addsARow() {
        return verb == RowAction.Verb.ADD || verb == RowAction.Verb.COPY;
    }

    private FormNode collection() {
        return verb == RowAction.Verb.ADD ? subject : subject.owner();
    }

    private boolean isAtBound() {
        FormNode collection = collection();
        int size = collection.rows().listed().size();
        return addsARow()
                ? size >= collection.constraints().maxSize()
                : verb == RowAction.Verb.REMOVE
                        && size <= collection.constraints().minSize()
                        && !subject.place().isTemplate();
    }
}
