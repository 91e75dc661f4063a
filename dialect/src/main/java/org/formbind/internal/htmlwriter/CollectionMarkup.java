package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.rendercontext.Labels;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.theme.ThemeElement;
import org.jspecify.annotations.Nullable;

/**
 * Renders a list or a map in an editor.
 *
 * @param keys the rows to show, which then change only those entries; null for the whole collection
 */
record CollectionMarkup(
        EditorRenderer editor, FormNode node, @Nullable List<?> keys) {
    void render(Markup label) {
        OptionsMarkup options = OptionsMarkup.of(editor, node);
        boolean boxes = editor.settings.has(EditorSettings.Feature.BOXES) || options != null;
        if (editor.settings.formId() != null) {
            node.setFormId(editor.settings.formId());
        }
        editor.group(
                boxes ? "bind-checkboxes" : node.rows().isMap() ? "bind-dictionary" : "bind-list", node, label, () -> {
                    ErrorMessages.at(editor.page, node).renderParagraph(editor.out, editor.builtIn);
                    if (options != null && !node.rows().isMap()) {
                        options.boxes(node);
                    } else {
                        if (!node.rows().listed().isEmpty()) {
                            Ancestors.checkNoCycle(node);
                        }
                        rows(options, node.property() == null && node.parent() != null ? new Markup() : label);
                    }
                });
    }

    private void rows(@Nullable OptionsMarkup matrix, Markup label) {
        RenderContext page = editor.page;
        boolean editable = editor.settings.has(EditorSettings.Feature.EDITABLE) && keys == null;
        List<FormNode> rows = keys == null
                ? node.rows().listed()
                : keys.stream()
                        .map(key -> page.scope().row(node, key))
                        .distinct()
                        .toList();
        if (keys == null) {
            HiddenFields.beginRows(page, node);
        } else {
            rows.stream()
                    .filter(row -> row.place().storedPosition() < 0)
                    .forEach(row -> page.recorder()
                            .fieldFor(row, editor.settings.formId())
                            .addFlag(FieldFlag.OFFERED_KEY));
        }
        TableMarkup table = matrix == null && editor.settings.has(EditorSettings.Feature.TABLES)
                ? TableMarkup.of(editor, node, editable)
                : null;
        Consumer<FormNode> renderRow =
                table != null ? table::row : row -> new RowMarkup(editor, row, editable).render(label);
        if (table != null) {
            table.open();
        }
        if (matrix != null && !editable) {
            matrix.matrix(rows);
        } else {
            rows.forEach(renderRow);
        }
        String templateId = keys == null ? ScriptAttributes.templateId(describeSort()) : "";
        if (keys == null) {
            editor.hidden().endRows(node, templateId, table != null ? HiddenWrapper.ROW : HiddenWrapper.PLAIN);
        }
        if (table != null) {
            table.close();
        }
        if (editable
                || (keys == null
                        && editor.isOutermost(node)
                        && editor.settings.allowed().has("add"))) {
            adding(templateId, renderRow, editable);
        }
    }

    private void adding(String templateId, Consumer<FormNode> renderRow, boolean withButtons) {
        Markup out = editor.out;
        KindsShape kinds = node.rows().content().asKinds();
        List<String> names = node.rows().kindsToAdd();
        names.forEach(kind -> template(templateId, kind, renderRow));
        if (!withButtons) {
            names.forEach(kind -> editor.page.recorder().allow(RowAction.Verb.ADD, node, kind));
        } else if (editor.theme.has("add")) {
            editor.renderFragment("add", node, Map.of("class", ThemeElement.ACTIONS.ownClasses()), Map.of());
        } else {
            out.open(editor.builtIn, ThemeElement.ACTIONS);
            for (String kind : names) {
                Labels labels = editor.page.labels();
                String text = kinds == null
                        ? labels.builtIn("add")
                        : labels.builtIn("add.kind", labels.ofKind(requireNonNull(kinds.named(kind))));
                new RowButton(editor.page, RowAction.Verb.ADD, node, kind)
                        .render(kind.equals(names.get(0)) ? out : out.text(" "), editor.builtIn, text, false);
            }
            out.close(editor.builtIn, ThemeElement.ACTIONS);
        }
    }

    /** One template serves every collection of its sort in the form, which also ends a recursive type. */
    private void template(String templateId, String kind, Consumer<FormNode> renderRow) {
        boolean lacking =
                editor.page.htmlForm().claimUnlessInTemplate(HtmlForm.Once.ROW_TEMPLATE, templateId + kind, node);
        if (lacking && editor.openTemplates.add(templateId)) {
            editor.page.recorder().setTemplateId(node, templateId);
            editor.out.add(ScriptAttributes.template(
                    node,
                    templateId,
                    kind,
                    editor.out.capture(() -> renderRow.accept(node.rows().template(kind)))));
            editor.openTemplates.remove(templateId);
        }
    }

    /** The sort of collection: the editor, the nearest property, and the types from there to what a row holds. */
    private String describeSort() {
        Options options = editor.settings.options();
        StringBuilder sort = new StringBuilder(editor.settings.location())
                .append(options == null ? null : options.labels())
                .append(node.rows().content().type().getName());
        if (!editor.settings.selection().properties().isEmpty() || editor.sharedOptions != null) {
            // What a row has depends on its path then. A recursive type still ends, since a property counts once.
            sort.append(new TreeSet<>(List.of(node.propertyPath().split("\\.", -1))));
        }
        for (FormNode at = node; at != null; at = at.parent()) {
            sort.append(at.shape().type().getName());
            Property property = at.property();
            if (property != null) {
                return sort.append(property.name())
                        .append(at.owner().shape().type().getName())
                        .toString();
            }
        }
        return sort.toString();
    }
}
