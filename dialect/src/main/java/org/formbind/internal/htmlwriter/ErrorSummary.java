package org.formbind.internal.htmlwriter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.ChildNodes;
import org.formbind.internal.formtree.FormModel;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.rendercontext.ShownFields;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.ThemeElement;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** Renders the list of all errors. Each links to its field, if that was posted. */
public record ErrorSummary(RenderContext page, BuiltInTheme builtIn) {
    /**
     * One error in the list.
     *
     * @param node null if the form has no field for the error
     * @param target the id that it links to
     */
    private record Item(
            ObjectError error,
            @Nullable FormNode node,
            String id,
            @Nullable String target) {}

    /** The list, or nothing if there is no error. Its order and its labels are settled once the form is rendered. */
    public Markup render(List<FormModel> forms) {
        List<Item> items = new ArrayList<>();
        for (FormModel form : forms) {
            Set<ObjectError> listed = Collections.newSetFromMap(new IdentityHashMap<>());
            form.errors().visit(form.root(), (error, node) -> {
                if (listed.add(error)) {
                    items.add(announce(error, node));
                }
            });
            form.errors().all().stream().filter(listed::add).forEach(error -> items.add(announce(error, null)));
        }
        return items.isEmpty()
                ? new Markup()
                : new Markup().rendered(page.deferred().later(() -> list(items)));
    }

    /** Tells the controls, which come later, which item describes them and links to them. */
    private Item announce(ObjectError error, @Nullable FormNode node) {
        String id = page.ids().next("bind-summary-item");
        page.ids().summarize(error, id);
        String target = node == null || node.parent() == null ? null : targetOf(node);
        if (target != null) {
            page.ids().link(target);
        }
        return new Item(error, node, id, target);
    }

    private String list(List<Item> items) {

        // The errors of the form object come first.
        items.sort(Comparator.comparingInt(item -> item.node == null
                ? Integer.MAX_VALUE
                : item.node.parent() == null ? -1 : page.shown().of(item.node).place));
        Markup out = new Markup().open(builtIn, ThemeElement.SUMMARY_LIST);
        for (Item item : items) {
            String label = item.node != null
                    ? labelOf(item.node)
                    : item.error instanceof FieldError field ? field.getField() : "";
            String text = (label.isEmpty() ? "" : label + ": ") + page.labels().of(item.error);
            if (item.target == null) {
                out.element("li", text, "id", item.id);
            } else {
                out.open("li", "id", item.id).open(builtIn, ThemeElement.SUMMARY_LINK, "href", "#" + item.target);
                out.text(text).close(builtIn, ThemeElement.SUMMARY_LINK).close("li");
            }
        }
        return out.close(builtIn, ThemeElement.SUMMARY_LIST).toString();
    }

    /** Such as "Lines 2, Quantity". */
    private String labelOf(FormNode node) {
        StringBuilder path = new StringBuilder();
        for (FormNode step : Ancestors.of(node)) {
            if (step.parent() == null || step.isPartOfMapRow()) {
                continue;
            }
            ShownFields.Field shown = page.shown().of(step);
            boolean numbered = shown.label == null && step.rowPosition() != null && !step.isMapRow();
            String label = shown.label != null
                    ? shown.label
                    : shown.number > 0
                            ? Integer.toString(shown.number)
                            : page.labels().of(step);
            path.append(path.isEmpty() || label.isEmpty() ? "" : numbered ? " " : ", ")
                    .append(label);
        }
        return path.toString();
    }

    /** A hidden key or id cannot take the focus, so its error leads to the first control of its row. */
    private static @Nullable String targetOf(FormNode node) {
        FormNode parent = node.owner();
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
        if (node.isKey() && node.isPartOfMapRow()) {
            return !node.owner().place().isNew() && node.posted(MetadataField.WAS) == null;
        }
        return node.mapping().id() || node.mapping().version();
    }
}
