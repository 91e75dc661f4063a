package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.HtmlForm;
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
        EditorRenderer editor, FormNode formNode, @Nullable List<?> keys) {
    void render(Markup label) {
        OptionsMarkup options = OptionsMarkup.of(editor, formNode);
        boolean boxes = editor.settings.has(EditorSettings.Feature.BOXES) || options != null;
        if (editor.settings.owner() != null) {
            formNode.setOwner(editor.settings.owner());
        }
        editor.group(
                boxes ? "bind-checkboxes" : formNode.rows().isMap() ? "bind-dictionary" : "bind-list",
                formNode,
                label,
                () -> {
                    ErrorMessages.at(editor.page, formNode).renderParagraph(editor.out, editor.builtIn);
                    if (options != null && !formNode.rows().isMap()) {
                        options.boxes(formNode);
                    } else {
                        if (!formNode.rows().listed().isEmpty()) {
                            Ancestors.checkNoCycle(formNode);
                        }
                        rows(options, formNode.property() == null && formNode.parent() != null ? new Markup() : label);
                    }
                });
    }

    private void rows(@Nullable OptionsMarkup matrix, Markup label) {
        RenderContext page = editor.page;
        boolean editable = editor.settings.has(EditorSettings.Feature.EDITABLE) && keys == null;
        List<FormNode> rows = keys == null
                ? formNode.rows().listed()
                : keys.stream()
                        .map(key -> page.scope().row(formNode, key))
                        .distinct()
                        .toList();
        if (keys == null) {
            HiddenFields.beginRows(page, formNode);
        } else {
            rows.stream()
                    .filter(row -> requireNonNull(row.rowPosition()).storedPosition() < 0)
                    .forEach(row -> page.recorder()
                            .statePartFor(row, editor.settings.owner())
                            .at(row)
                            .addFlag(FieldFlag.OFFERED_KEY));
        }
        TableMarkup table = matrix == null && editor.settings.has(EditorSettings.Feature.TABLES)
                ? TableMarkup.of(editor, formNode, editable)
                : null;
        Consumer<FormNode> renderRow =
                table != null ? table::row : row -> new RowMarkup(editor, row, editable).render(label);
        if (table != null) {
            table.open();
        }
        if (matrix != null && !editable) {
            matrix.matrix(rows, keys == null);
        } else {
            rows.forEach(renderRow);
        }
        String site =
                keys == null ? page.shared(Sites.class, unused -> new Sites()).of(site()) : "";
        if (keys == null) {
            editor.hidden().endRows(formNode, site, table != null ? HiddenWrapper.ROW : HiddenWrapper.PLAIN);
        }
        if (table != null) {
            table.close();
        }
        if (editable
                || (keys == null
                        && editor.isOutermost(formNode)
                        && editor.settings.allowed().add())) {
            adding(site, renderRow, editable);
        }
    }

    private void adding(String site, Consumer<FormNode> renderRow, boolean withButtons) {
        Markup out = editor.out;
        KindsShape kinds = formNode.rows().content().asKinds();
        List<String> names = kinds == null
                ? List.of("")
                : kinds.kinds().stream().map(KindsShape.Kind::name).toList();
        names.forEach(kind -> template(site, kind, renderRow));
        if (!withButtons) {
            names.forEach(kind -> editor.page.recorder().allow(RowAction.Verb.ADD, formNode, kind));
        } else if (editor.theme.has("add")) {
            editor.part("add", formNode, Map.of("class", ThemeElement.ACTIONS.ownClasses()), Map.of());
        } else {
            out.open(editor.builtIn, ThemeElement.ACTIONS);
            for (String kind : names) {
                String text = kinds == null
                        ? editor.page.labels().builtIn("add")
                        : editor.page
                                .labels()
                                .builtIn("add.kind", editor.page.labels().ofKind(requireNonNull(kinds.named(kind))));
                new RowButton(editor.page, RowAction.Verb.ADD, formNode, kind)
                        .render(kind.equals(names.get(0)) ? out : out.text(" "), editor.builtIn, text, false);
            }
            out.close(editor.builtIn, ThemeElement.ACTIONS);
        }
    }

    /** One template serves every collection of its sort in the form, which also ends a recursive type. */
    private void template(String site, String kind, Consumer<FormNode> renderRow) {
        HtmlForm form = editor.page.htmlForm();
        String key = site + kind;
        boolean lacking = formNode.isInTemplate()
                ? !form.has(HtmlForm.Once.ROW_TEMPLATE, key)
                : form.first(HtmlForm.Once.ROW_TEMPLATE, key);
        if (lacking && editor.openTemplates.add(site)) {
            editor.page.recorder().setSite(formNode, site);
            editor.out.add(ScriptAttributes.template(
                    formNode,
                    site,
                    kind,
                    editor.out.capture(() -> renderRow.accept(formNode.rows().template(kind)))));
            editor.openTemplates.remove(site);
        }
    }

    /** The sort of collection: the editor, the nearest property, and the types from there to what a row holds. */
    private String site() {
        Options options = editor.settings.options();
        StringBuilder site = new StringBuilder(editor.settings.site())
                .append(options == null ? null : options.labels())
                .append(formNode.rows().content().type().getName());
        if (!editor.settings.selection().properties().isEmpty() || editor.shared != null) {
            // What a row has depends on its path then. A recursive type still ends, since a property counts once.
            site.append(new TreeSet<>(List.of(formNode.propertyPath().split("\\.", -1))));
        }
        for (FormNode at = formNode; at != null; at = at.parent()) {
            site.append(at.shape().type().getName());
            Property property = at.property();
            if (property != null) {
                return site.append(property.name())
                        .append(requireNonNull(at.parent()).shape().type().getName())
                        .toString();
            }
        }
        return site.toString();
    }

    /** The short names of a page's sites, which every nested collection asks for again. */
    private static final class Sites {
        private final Map<String, String> known = new HashMap<>();

        String of(String description) {
            return known.computeIfAbsent(description, ScriptAttributes::site);
        }
    }
}
