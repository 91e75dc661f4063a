package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.ChildNodes;
import org.formbind.internal.formtree.FormModel;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.Property;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.ThemeElement;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** Renders the list of all errors. Each links to its field, if that was posted. */
public record ErrorSummary(RenderContext page, BuiltInTheme builtIn) {
    /** The list, or nothing if there is no error. */
    public Markup render(List<FormModel> forms) {
        Markup items = new Markup();
        for (FormModel form : forms) {
            Set<ObjectError> listed = Collections.newSetFromMap(new IdentityHashMap<>());
            form.errors().visit(form.root(), (error, formNode) -> {
                if (listed.add(error)) {
                    item(items, labelOf(formNode), error, formNode.parent() == null ? null : targetOf(formNode));
                }
            });
            form.errors().all().stream()
                    .filter(listed::add)
                    .forEach(error ->
                            item(items, error instanceof FieldError field ? field.getField() : "", error, null));
        }
        return items.isEmpty()
                ? items
                : new Markup()
                        .open(builtIn, ThemeElement.SUMMARY_LIST)
                        .add(items)
                        .close(builtIn, ThemeElement.SUMMARY_LIST);
    }

    private void item(Markup out, String label, ObjectError error, @Nullable String target) {
        String text = (label.isEmpty() ? "" : label + ": ") + page.labels().of(error);
        String id = page.ids().next("bind-summary-item");
        page.ids().summarize(error, id);
        out.open("li", "id", id);
        if (target == null) {
            out.text(text);
        } else {
            page.ids().link(target);
            out.open(builtIn, ThemeElement.SUMMARY_LINK, "href", "#" + target)
                    .text(text)
                    .close(builtIn, ThemeElement.SUMMARY_LINK);
        }
        out.close("li");
    }

    /** Such as "Lines 2, Quantity". */
    private String labelOf(FormNode formNode) {
        StringBuilder label = new StringBuilder();
        for (FormNode step : Ancestors.of(formNode)) {
            if (step.parent() != null && !step.isPartOfMapRow()) {
                boolean numbered = step.rowPosition() != null && !step.isMapRow();
                label.append(label.isEmpty() ? "" : numbered ? " " : ", ")
                        .append(page.labels().of(step));
            }
        }
        return label.toString();
    }

    /** A hidden key or id cannot take the focus, so its error leads to the first control of its row. */
    private static @Nullable String targetOf(FormNode formNode) {
        FormNode parent = requireNonNull(formNode.parent());
        FieldOutcome above = parent.posted();
        if (formNode.rowPosition() != null && above != null && above.input().given()) {
            return parent.id();
        }
        return firstControl(isHidden(formNode) ? parent : formNode);
    }

    private static @Nullable String firstControl(FormNode formNode) {
        FieldOutcome posted = formNode.posted();
        if (posted == null && !formNode.isMapRow()) {
            return null;
        }
        if (posted != null && (posted.input().given() || posted.input().marked())) {
            return formNode.id();
        }
        for (FormNode below : ChildNodes.of(formNode, notPosted -> false)) {
            String found = isHidden(below) ? null : firstControl(below);
            if (found != null) {
                return found;
            }
        }
        return posted != null
                        && posted.input().listed()
                        && !formNode.form().errors().shownAt(formNode).isEmpty()
                ? formNode.id()
                : null;
    }

    private static boolean isHidden(FormNode formNode) {
        Property property = formNode.property();
        FieldOutcome posted = formNode.posted();
        if (formNode.isKey() && formNode.isPartOfMapRow()) {
            return !requireNonNull(requireNonNull(formNode.parent()).rowPosition())
                            .isNew()
                    && (posted == null || posted.read(MetadataField.WAS) == null);
        }
        return property != null
                && (property.mapping().id() || property.mapping().version());
    }
}
