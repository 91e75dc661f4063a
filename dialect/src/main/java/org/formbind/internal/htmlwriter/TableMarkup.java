package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.rendercontext.Labels;
import org.formbind.internal.script.StaticResource;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.theme.ThemeElement;
import org.jspecify.annotations.Nullable;

/** Renders a collection of flat beans or single values as a table with one header row. */
record TableMarkup(EditorRenderer editor, FormNode collection, boolean editable, List<Property> columns) {

    /** Null where a row has more in it than cells can hold. */
    static @Nullable TableMarkup of(EditorRenderer editor, FormNode collection, boolean editable) {
        FormNode sample = collection.rows().template("").content();
        if (collection.rows().content().asKinds() != null
                || collection.rows().content().isUntyped()) {
            return null;
        }
        if (editor.isSingle(sample)) {
            return new TableMarkup(editor, collection, editable, List.of());
        }
        boolean flat = sample.is(Sort.BEAN)
                && editor.replacementFor(sample) == null
                && editor.membersOf(sample).stream().allMatch(editor::isSingle)
                && collection.rows().listed().stream()
                        .allMatch(row ->
                                row.content().shape().type() == sample.shape().type());
        if (!flat) {
            return null;
        }
        List<Property> columns = editor.membersOf(sample).stream()
                .map(member -> requireNonNull(member.property()))
                .filter(property -> !property.mapping().version())
                .toList();
        return columns.isEmpty() ? null : new TableMarkup(editor, collection, editable, columns);
    }

    void open() {
        Labels labels = editor.page.labels();
        editor.out.open(editor.builtIn, ThemeElement.SCROLLER);
        linkStylesheet();
        Markup out = editor.out
                .open(editor.builtIn, ThemeElement.TABLE)
                .open("thead")
                .open("tr");
        if (collection.rows().isMap()) {
            out.element("th", labels.builtIn("key"), "scope", "col");
        }
        for (FormNode cell : cellsOf(collection.rows().template("").content())) {
            boolean required = editor.fields.isRequired(cell);
            Markup header = new Markup().text(headerOf(cell));
            out.open("th", "scope", "col", "class", required ? FieldMarkup.REQUIRED_CLASS : null)
                    .add(required ? FieldMarkup.withRequiredMark(header) : header)
                    .close("th");
        }
        if (hasButtons()) {
            out.open("td").close("td");
        }
        out.close("tr").close("thead").open("tbody");
    }

    void close() {
        editor.out
                .close("tbody")
                .close(editor.builtIn, ThemeElement.TABLE)
                .close(editor.builtIn, ThemeElement.SCROLLER);
    }

    void row(FormNode row) {
        Markup out = editor.out;
        FormNode content = row.content();
        HiddenFields.beginRow(row);
        out.open("tr", "class", ThemeElement.ROW.ownClasses(), ScriptAttributes.ROW, row.name());
        String key = row.isMapRow() && !editable ? editor.page.labels().of(row) : null;
        if (key != null) {
            out.element("th", key, "scope", "row");
        } else if (row.isMapRow()) {
            out.open("td", "data-label", editor.page.labels().builtIn("key"));
            editor.fields.renderInCell(row.key(), editor.page.labels().builtIn("key"));
            out.close("td");
        }
        List<FormNode> cells = cellsOf(content);
        for (int i = 0; i < cells.size(); i++) {
            String header = headerOf(cells.get(i));
            // It stands above the cell on a narrow screen, where the header row is hidden.
            out.open("td", "data-label", editor.fields.isRequired(cells.get(i)) ? header + " *" : header);
            editor.fields.renderInCell(cells.get(i), key == null ? header : key + ": " + header);
            if (i == 0 && !columns.isEmpty()) {
                ErrorMessages.at(editor.page, content).render(out, editor.builtIn, true);
            }
            if (i < cells.size() - 1 || hasButtons()) {
                out.close("td");
            }
        }
        RowMarkup rest = new RowMarkup(editor, row, editable);
        if (hasButtons()) {
            out.open("td", "class", "bind-buttons");
            rest.actions(true);
        }
        BeanShape bean = content.bean();
        Property version = bean != null && !columns.isEmpty() ? bean.version() : null;
        if (version != null && version.isHeldBy(content.value())) {
            out.add(editor.fields.hiddenInput(content.member(version)));
        }
        rest.hiddenFields();
        out.close("td").close("tr");
    }

    private boolean hasButtons() {
        return editable || editor.offersCopies(collection);
    }

    private List<FormNode> cellsOf(FormNode content) {
        return columns.isEmpty()
                ? List.of(content)
                : columns.stream().map(content::member).toList();
    }

    private String headerOf(FormNode cell) {
        return columns.isEmpty()
                ? editor.page.labels().builtIn("value")
                : editor.page.labels().of(cell);
    }

    /** A strict content security policy allows no inline styles, and a link may stand in the body. */
    private void linkStylesheet() {
        if (editor.page.htmlForm().claimUnlessInTemplate(HtmlForm.Once.STYLESHEET, "", collection)) {
            editor.out.open(
                    "link", "rel", "stylesheet", "href", StaticResource.TABLE_STYLES.url(editor.page.context()));
        }
    }
}
