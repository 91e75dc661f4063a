package org.formbind.internal.htmlwriter;

import java.util.Collection;
import java.util.List;
import org.formbind.internal.formtree.ControlChecks;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.ThemeElement;
import org.jspecify.annotations.Nullable;

/** Renders a box or a radio button for each option, or a matrix of boxes for a map of collections. */
record OptionsMarkup(EditorRenderer editor, Options offered) {
    /** The rendering for a collection that holds options, or a map of such; null for any other. */
    static @Nullable OptionsMarkup of(EditorRenderer editor, FormNode node) {
        boolean boxes = editor.settings.has(EditorSettings.Feature.BOXES);
        Shape shape = node.rows().isMap() ? node.rows().content() : node.shape();
        Shape element = shape.single();
        boolean untyped = shape.isUntyped()
                && node.rows().listed().stream().allMatch(row -> row.content().is(Sort.LIST));
        boolean asRows = editor.settings.has(EditorSettings.Feature.ROWS) && editor.isOutermost(node);
        if (!(shape.sort() == Sort.LIST || (untyped && boxes))
                || element.row() != null
                || asRows
                || (node.rows().isMap() && !boxes)) {
            return null;
        }
        Options options = editor.optionsFor(node);
        if (options == null && boxes && element.type().isEnum()) {
            options = Options.ofType(editor.page, element);
        }
        if (options == null && editor.isShared(node)) {
            EntityMarkup.warnOfMissingOptions(editor.page, node);
            options = Options.NONE;
        }
        return options == null ? null : new OptionsMarkup(editor, options);
    }

    void boxes(FormNode collection) {
        Collection<Options.Item> items = itemsFor(List.of(collection));
        boolean disabled =
                offered.labels().isEmpty() && editor.isShared(collection) && !ControlChecks.isText(collection);
        editor.out.open(editor.builtIn, ThemeElement.OPTIONS);
        if (items.isEmpty() && !disabled) {
            editor.hidden().writeOptionsMarker(collection.choices());
        }
        each(collection, "checkbox", items, disabled);
        editor.out.close(editor.builtIn, ThemeElement.OPTIONS);
    }

    void radios(FormNode node) {
        ErrorMessages.at(editor.page, node).renderParagraph(editor.out, editor.builtIn);
        editor.out.open(editor.builtIn, ThemeElement.OPTIONS);
        each(node, "radio", itemsFor(List.of(node)), false);
        editor.out.close(editor.builtIn, ThemeElement.OPTIONS);
    }

    void matrix(List<FormNode> rows) {
        Markup out = editor.out;
        BuiltInTheme builtIn = editor.builtIn;
        Collection<Options.Item> items =
                itemsFor(rows.stream().map(FormNode::content).toList());
        out.open(builtIn, ThemeElement.SCROLLER).open(builtIn, ThemeElement.MATRIX);
        out.open("thead").open("tr").element("td", "");
        items.forEach(item -> out.element("th", item.label(), "scope", "col"));
        out.close("tr").close("thead").open("tbody");
        rows.forEach(row -> matrixRow(row, items));
        out.close("tbody").close(builtIn, ThemeElement.MATRIX).close(builtIn, ThemeElement.SCROLLER);
    }

    private Collection<Options.Item> itemsFor(List<FormNode> nodes) {
        return offered.itemsFor(editor.page, nodes, editor.settings.formId()).values();
    }

    private void each(FormNode node, String type, Collection<Options.Item> items, boolean disabled) {
        Markup out = editor.out;
        BuiltInTheme builtIn = editor.builtIn;
        String wrapper = builtIn.tagName(ThemeElement.OPTION);
        String group = "";
        for (Options.Item item : items) {
            if (!item.group().equals(group)) {
                if (!group.isEmpty()) {
                    out.close(wrapper);
                }
                group = item.group();
                if (!group.isEmpty()) {
                    out.open(wrapper, "role", "group", "aria-label", group)
                            .element("b", group)
                            .open("br");
                }
            }
            Control control = editor.fields.option(node, type, item.text(), disabled);
            out.open(builtIn, ThemeElement.OPTION).add(control.input());
            String id = control.attributes().get("id");
            editor.fields.label(out, ThemeElement.CHECK_LABEL, id, new Markup().text(item.label()), false);
            out.close(builtIn, ThemeElement.OPTION);
            if (builtIn.isPlain()) {
                out.open("br");
            }
        }
        if (!group.isEmpty()) {
            out.close(wrapper);
        }
        editor.fields.postIfReadOnly(node, out);
    }

    private void matrixRow(FormNode row, Collection<Options.Item> items) {
        Markup out = editor.out;
        String key = editor.page.labels().of(row);
        HiddenFields.beginRow(row);
        out.open("tr", "class", "bind-row", ScriptAttributes.ROW, row.name())
                .open("th", "scope", "row")
                .text(key);
        ErrorMessages.at(editor.page, row.content()).render(out, editor.builtIn, true);
        editor.hiddenFieldsOf(row);
        editor.fields.postIfReadOnly(row.content(), out);
        out.close("th");
        for (Options.Item item : items) {
            Control box = editor.fields.option(row.content(), "checkbox", item.text(), false);
            box.set("aria-label", ExactText.inOneLine(key + ": " + item.label()));
            out.open("td").add(box.input()).close("td");
        }
        out.close("tr");
    }
}
