package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.formbind.internal.page.Holder;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.Property;
import org.formbind.internal.tree.RowAction;
import org.jspecify.annotations.Nullable;

/**
 * Draws a list or a map in an editor.
 *
 * @param keys the rows to show, which then change only those entries; null for the whole collection
 */
record CollectionMarkup(
        Editor editor, Place place, @Nullable List<?> keys) {
    void draw(Markup label) {
        OptionsMarkup options = OptionsMarkup.of(editor, place);
        Markup out = editor.out;
        editor.openGroup(
                editor.drawing.boxes() ? "bind-checkboxes" : place.rows().isMap() ? "bind-dictionary" : "bind-list",
                label);
        Messages.at(editor.page, place).drawParagraph(out);
        if (options != null && !place.rows().isMap()) {
            options.boxes(place);
        } else {
            if (!place.rows().listed().isEmpty()) {
                Lineage.checkNoCycle(place);
            }
            rows(options, place.property() == null && place.parent() != null ? new Markup() : label);
        }
        editor.close("fieldset");
    }

    private void rows(@Nullable OptionsMarkup matrix, Markup label) {
        Page page = editor.page;
        boolean editable = editor.drawing.editable() && keys == null;
        List<Place> rows = keys == null
                ? place.rows().listed()
                : keys.stream()
                        .map(key -> page.scope().row(place, key))
                        .distinct()
                        .toList();
        if (keys == null) {
            HiddenFields.beginRows(page, place);
        }
        if (matrix != null && !editable) {
            matrix.matrix(rows, keys == null);
        } else {
            rows.forEach(row -> new RowMarkup(editor, row, editable).draw(label));
        }
        if (keys == null) {
            String site = Hooks.site(site());
            new HiddenFields(page, editor.out).endRows(place, site, Holder.PLAIN);
            if (editable) {
                adding(site, label);
            }
        }
    }

    /** One template serves every collection of its kind in the form, which also ends a recursive type. */
    private void adding(String site, Markup label) {
        Markup out = editor.out;
        HtmlForm form = editor.page.htmlForm();
        boolean lacking = place.isInTemplate()
                ? !form.has(HtmlForm.Once.ROW_TEMPLATE, site)
                : form.first(HtmlForm.Once.ROW_TEMPLATE, site);
        if (lacking && editor.openTemplates.add(site)) {
            out.add(Hooks.template(
                    place,
                    site,
                    out.capture(() -> new RowMarkup(editor, place.rows().template(), true).draw(label))));
            editor.openTemplates.remove(site);
        }
        new RowButton(editor.page, RowAction.Verb.ADD, place).draw(out.open("p", "class", "bind-actions"));
        out.close("p");
    }

    /** The kind of collection: the editor, the nearest property, and the types from there to what a row holds. */
    private String site() {
        StringBuilder site = new StringBuilder(editor.drawing.site())
                .append(editor.drawing.options())
                .append(place.rows().content().type().getName());
        for (Place at = place; at != null; at = at.parent()) {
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
}
