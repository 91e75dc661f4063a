package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.page.Holder;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.theme.Piece;
import org.jspecify.annotations.Nullable;

/**
 * Renders a list or a map in an editor.
 *
 * @param keys the rows to show, which then change only those entries; null for the whole collection
 */
record CollectionMarkup(
        Editor editor, Place place, @Nullable List<?> keys) {
    void draw(Markup label) {
        OptionsMarkup options = OptionsMarkup.of(editor, place);
        boolean boxes = editor.drawing.wants(Drawing.Wish.BOXES) || options != null;
        if (editor.drawing.owner() != null) {
            place.setOwner(editor.drawing.owner());
        }
        editor.group(
                boxes ? "bind-checkboxes" : place.rows().isMap() ? "bind-dictionary" : "bind-list",
                place,
                label,
                () -> {
                    Messages.at(editor.page, place).drawParagraph(editor.out, editor.look);
                    if (options != null && !place.rows().isMap()) {
                        options.boxes(place);
                    } else {
                        if (!place.rows().listed().isEmpty()) {
                            Lineage.checkNoCycle(place);
                        }
                        rows(options, place.property() == null && place.parent() != null ? new Markup() : label);
                    }
                });
    }

    private void rows(@Nullable OptionsMarkup matrix, Markup label) {
        Page page = editor.page;
        boolean editable = editor.drawing.wants(Drawing.Wish.EDITABLE) && keys == null;
        List<Place> rows = keys == null
                ? place.rows().listed()
                : keys.stream()
                        .map(key -> page.scope().row(place, key))
                        .distinct()
                        .toList();
        if (keys == null) {
            HiddenFields.beginRows(page, place);
        } else {
            rows.stream()
                    .filter(row -> requireNonNull(row.slot()).origin() < 0)
                    .forEach(row -> page.recorder()
                            .sheetFor(row, editor.drawing.owner())
                            .at(row)
                            .mark(FieldFlag.OFFERED_KEY));
        }
        TableMarkup table = matrix == null && editor.drawing.wants(Drawing.Wish.TABLES)
                ? TableMarkup.of(editor, place, editable)
                : null;
        Consumer<Place> drawRow = table != null ? table::row : row -> new RowMarkup(editor, row, editable).draw(label);
        if (table != null) {
            table.open();
        }
        if (matrix != null && !editable) {
            matrix.matrix(rows, keys == null);
        } else {
            rows.forEach(drawRow);
        }
        String site =
                keys == null ? page.kept(Sites.class, unused -> new Sites()).of(site()) : "";
        if (keys == null) {
            editor.hidden().endRows(place, site, table != null ? Holder.ROW : Holder.PLAIN);
        }
        if (table != null) {
            table.close();
        }
        if (editable
                || (keys == null
                        && editor.isOutermost(place)
                        && editor.drawing.allowed().add())) {
            adding(site, drawRow, editable);
        }
    }

    private void adding(String site, Consumer<Place> drawRow, boolean withButtons) {
        Markup out = editor.out;
        KindsShape kinds = place.rows().content().asKinds();
        List<String> names = kinds == null
                ? List.of("")
                : kinds.kinds().stream().map(KindsShape.Kind::name).toList();
        names.forEach(kind -> template(site, kind, drawRow));
        if (!withButtons) {
            names.forEach(kind -> editor.page.recorder().allow(RowAction.Verb.ADD, place, kind));
        } else if (editor.theme.has("add")) {
            editor.part("add", place, Map.of("class", Piece.ACTIONS.ownClasses()), Map.of());
        } else {
            out.open(editor.look, Piece.ACTIONS);
            for (String kind : names) {
                String text = kinds == null
                        ? editor.page.labels().word("add")
                        : editor.page
                                .labels()
                                .word("add.kind", editor.page.labels().ofKind(requireNonNull(kinds.named(kind))));
                new RowButton(editor.page, RowAction.Verb.ADD, place, kind)
                        .draw(kind.equals(names.get(0)) ? out : out.text(" "), editor.look, text, false);
            }
            out.close(editor.look, Piece.ACTIONS);
        }
    }

    /** One template serves every collection of its sort in the form, which also ends a recursive type. */
    private void template(String site, String kind, Consumer<Place> drawRow) {
        HtmlForm form = editor.page.htmlForm();
        String key = site + kind;
        boolean lacking = place.isInTemplate()
                ? !form.has(HtmlForm.Once.ROW_TEMPLATE, key)
                : form.first(HtmlForm.Once.ROW_TEMPLATE, key);
        if (lacking && editor.openTemplates.add(site)) {
            editor.page.recorder().setSite(place, site);
            editor.out.add(Hooks.template(
                    place,
                    site,
                    kind,
                    editor.out.capture(() -> drawRow.accept(place.rows().template(kind)))));
            editor.openTemplates.remove(site);
        }
    }

    /** The sort of collection: the editor, the nearest property, and the types from there to what a row holds. */
    private String site() {
        Options options = editor.drawing.options();
        StringBuilder site = new StringBuilder(editor.drawing.site())
                .append(options == null ? null : options.labels())
                .append(place.rows().content().type().getName());
        if (!editor.drawing.picks().properties().isEmpty() || editor.shared != null) {
            // What a row has depends on its path then. A recursive type still ends, since a property counts once.
            site.append(new TreeSet<>(List.of(place.propertyPath().split("\\.", -1))));
        }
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

    /** The short names of a page's sites, which every nested collection asks for again. */
    private static final class Sites {
        private final Map<String, String> known = new HashMap<>();

        String of(String description) {
            return known.computeIfAbsent(description, Hooks::site);
        }
    }
}
