package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.formbind.internal.name.Names;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Place;
import org.formbind.internal.tree.RowAction;

/** A submit button that adds, removes or moves a row. Its subject is the collection for adding, and else the row. */
public record RowButton(Page page, RowAction.Verb verb, Place subject) {
    /** The attributes to set, not yet escaped. */
    public Map<String, String> attributes() {
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("type", "submit");
        attributes.put("name", Names.ACTION);
        attributes.put("value", page.processed(Names.ACTION, new RowAction(verb, subject.name()).spelled(), "submit"));
        attributes.put("formnovalidate", "");
        if (isAtBound()) {
            attributes.put("disabled", "");
            attributes.put(Hooks.AT_BOUND, "");
        } else if (page.takeFocus(subject, verb)) {
            attributes.put("autofocus", "");
        }
        return attributes;
    }

    /** Enter presses a form's first submit button, so one that only saves goes before the first row button. */
    public Markup before() {
        Markup before = new Markup();
        if (!subject.isInTemplate() && page.htmlForm().first(HtmlForm.Once.DEFAULT_BUTTON, "")) {
            before.open("button", "type", "submit", "hidden", "", "tabindex", "-1", Hooks.DEFAULT_BUTTON, "")
                    .close("button");
        }
        return before;
    }

    void draw(Markup out) {
        Map<String, String> attributes = attributes();
        attributes.put("class", "bind-" + verb.word());
        String fallback = switch (verb) {
            case ADD -> "Add";
            case REMOVE -> "Remove";
            case UP -> "Move up";
            case DOWN -> "Move down";
        };
        out.add(before())
                .open("button", attributes)
                .text(page.labels().word(verb.word(), fallback))
                .close("button");
    }

    private boolean isAtBound() {
        Place collection = verb == RowAction.Verb.ADD ? subject : requireNonNull(subject.parent());
        int size = collection.rows().listed().size();
        return verb == RowAction.Verb.ADD
                ? size >= collection.constraints().maxSize()
                : verb == RowAction.Verb.REMOVE
                        && size <= collection.constraints().minSize()
                        && !requireNonNull(subject.slot()).isTemplate();
    }
}
