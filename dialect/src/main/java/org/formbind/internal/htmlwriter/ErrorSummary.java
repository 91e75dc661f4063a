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
            form.errors().visit(form.root(), (error, node) -> {
                if (listed.add(error)) {
                    item(items, labelOf(node), error, node.parent() == null ? null : targetOf(node));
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
    private String labelOf(FormNode node) {
        StringBuilder label = new StringBuilder();
        for (FormNode step : Ancestors.of(node)) {
            if (step.parent() != null && !step.isPartOfMapRow()) {
                boolean numbered = step.rowPosition() != null && !step.isMapRow();
                label.append(label.isEmpty() ? "" : numbered ? " " : ", ")
                        .append(page.labels().of(step));
            }
        }
        return label.toString();
    }

    /** A hidden key or id cannot take the focus, so its error leads to the first control of its row. */
    private static @Nullable String targetOf(FormNode node) {
        FormNode parent = requireNonNull(node.parent());
        FieldOutcome above = parent.outcome();
        if (node.rowPosition() != null && above != null && above.input().given()) {
            return parent.id();
        }
        return firstControl(isHidden(node) ? parent : node);
    }

    private static @Nullable String firstControl(FormNode node) {
        FieldOutcome outcome = node.outcome();
        if (outcome == null && !node.isMapRow()) {
            return null;
        }
        if (outcome != null && (outcome.input().given() || outcome.input().marked())) {
            return node.id();
        }
        for (FormNode below : ChildNodes.of(node, notPosted -> false)) {
            String found = isHidden(below) ? null : firstControl(below);
            if (found != null) {
                return found;
            }
        }
        return outcome != null
                        && outcome.input().listed()
                        && !node.form().errors().shownAt(node).isEmpty()
                ? node.id()
                : null;
    }

    private static boolean isHidden(FormNode node) {
        Property property = node.property();
        FieldOutcome outcome = node.outcome();
        if (node.isKey() && node.isPartOfMapRow()) {
            return !requireNonNull(requireNonNull(node.parent()).rowPosition()).isNew()
                    && (outcome == null || outcome.read(MetadataField.WAS) == null);
        }
        return property != null
                && (property.mapping().id() || property.mapping().version());
    }
}
