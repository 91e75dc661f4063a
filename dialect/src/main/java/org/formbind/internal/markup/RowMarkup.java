package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.page.Allowance;
import org.formbind.internal.page.Around;
import org.formbind.internal.page.Loop;
import org.formbind.internal.place.Build;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Slot;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.PartCall;
import org.formbind.internal.theme.Piece;

/** Renders a row of a collection in an editor, or an entry that stands alone. */
record RowMarkup(Editor editor, Place row, boolean editable) {

    /** Renders the row. Unless its key is its label, it is called by its number after {@code title}. */
    void draw(Markup title) {
        HiddenFields.beginRow(row);
        Place content = row.content();
        boolean keyInput = hasKeyInput();
        Markup label = row.is(Build.ENTRY) && !keyInput
                ? new Markup().text(editor.page.labels().ofKey(row.key()))
                : numbered(title);
        if (content.kind() != null) {
            label.text(": " + editor.page.labels().ofKind(content.kind()));
        }
        if (row.is(Build.ENTRY) && !keyInput && !row.isMapRow()) {
            row.key().setRendered(true);
        }
        if (editor.theme.has("row") && row.slot() != null) {
            themed(content, keyInput, label);
        } else if (editor.isSingle(content) && (!keyInput || editor.isSingle(row.key()))) {
            line(content, keyInput, label);
        } else if (keyInput || content.is(Build.BEAN)) {
            group(content, keyInput, label);
        } else {
            open("div", editor.look.classes(Piece.ROW));
            editor.draw(content, label);
            actions();
            hiddenFields();
            editor.out.close("div");
        }
    }

    /** The theme's fragment gets the row's fields as its content, with the hidden ones last. */
    private void themed(Place content, boolean keyInput, Markup label) {
        Markup out = editor.out;
        Runnable body = () -> {
            if (keyInput || (content.is(Build.BEAN) && !editor.isSingle(content))) {
                parts(content, keyInput);
            } else {
                editor.draw(content, label);
            }
            hiddenFields();
        };
        editor.part(
                "row",
                row,
                new TreeMap<>(Map.of("class", Piece.ROW.ownClasses(), Hooks.ROW, row.name())),
                Map.of(
                        "",
                        unused -> out.capture(body),
                        "label",
                        unused -> label.toString(),
                        "buttons",
                        unused -> out.capture(this::actions)));
    }

    private void line(Place content, boolean keyInput, Markup label) {
        Look look = editor.look;
        boolean numberedBox = content.shape().isBoolean() && !row.is(Build.ENTRY);
        Piece piece = numberedBox && !editable ? Piece.INLINE : Piece.LINE;
        // A paragraph cannot hold whatever a fragment renders.
        String element = editor.theme.parts().isEmpty() ? look.element(piece) : "div";
        open(element, look.classes(piece));
        if (keyInput) {
            editor.fields.drawInLine(row.key(), labelOf(row.key()), false);
            editor.out.text(" ");
            editor.fields.drawInLine(content, labelOf(content), false);
        } else if (piece == Piece.INLINE && !editor.theme.has("field")) {
            editor.fields.draw(content, numbered(new Markup()), true);
        } else {
            editor.fields.drawInLine(content, numberedBox && row.slot() != null ? numbered(new Markup()) : label, true);
        }
        if (look.isFlowing() && !editor.theme.has("buttons")) {
            buttons(false);
        } else {
            actions();
        }
        editor.out.text(" ");
        hiddenFields();
        editor.out.close(element);
    }

    private void group(Place content, boolean keyInput, Markup label) {
        String element = row.slot() == null && keyInput ? "div" : editor.look.element(Piece.ROW);
        open(element, editor.look.classes(Piece.ROW));
        if (element.equals("fieldset")) {
            editor.out.open(editor.look, Piece.LEGEND).add(label);
            editor.hidden().listInLegend(row);
            editor.out.close(editor.look, Piece.LEGEND);
        }
        parts(content, keyInput);
        actions();
        hiddenFields();
        editor.out.close(element);
    }

    private void parts(Place content, boolean keyInput) {
        if (keyInput) {
            editor.draw(row.key(), labelOf(row.key()));
        }
        if (content.is(Build.BEAN) && !editor.isSingle(content)) {
            editor.members(content);
        } else {
            editor.draw(content, labelOf(content));
        }
    }

    private void open(String element, String classes) {
        editor.out.open(element, "class", classes, Hooks.ROW, row.slot() == null ? null : row.name());
    }

    /** The buttons in a holder of their own, which the theme may replace. */
    private void actions() {
        actions(false);
    }

    void actions(boolean compact) {
        if (row.slot() == null || !(editable || editor.offersCopies(requireNonNull(row.parent())))) {
            return;
        }
        if (editor.theme.has("buttons")) {
            Loop loop = Loop.around(editor.page.loop(), row);
            editor.out.rendered(new PartCall("buttons", row, Map.of("class", Piece.ACTIONS.ownClasses()), Map.of())
                    .render(
                            editor.page,
                            Map.of(Around.VARIABLE, editor.page.scope().around().with(loop))));
        } else {
            editor.out.open(editor.look, Piece.ACTIONS);
            buttons(compact);
            editor.out.close(editor.look, Piece.ACTIONS);
        }
    }

    void hiddenFields() {
        HiddenFields hidden = editor.hidden();
        if (row.is(Build.ENTRY) && !row.isMapRow() && !hasKeyInput()) {
            hidden.fixed(row.key(), row.key().name());
        }
        if (row.slot() != null) {
            hidden.listedOrPicked(
                    row, editor.isOutermost(requireNonNull(row.parent())) ? editor.drawing.allowed() : Allowance.NONE);
        }
    }

    private void buttons(boolean compact) {
        if (row.slot() == null || !(editable || editor.offersCopies(requireNonNull(row.parent())))) {
            return;
        }
        boolean ordered = EntityMarkup.keepsOrder(requireNonNull(row.parent()));
        List<RowAction.Verb> verbs = new ArrayList<>();
        if (editable && ordered) {
            verbs.addAll(List.of(RowAction.Verb.UP, RowAction.Verb.DOWN));
        }
        if (editor.offersCopies(requireNonNull(row.parent()))) {
            verbs.add(RowAction.Verb.COPY);
        }
        if (editable) {
            verbs.add(RowAction.Verb.REMOVE);
        }
        for (RowAction.Verb verb : verbs) {
            new RowButton(editor.page, verb, row, "")
                    .draw(
                            editor.out.text(" "),
                            editor.look,
                            editor.page.labels().word(verb.word()),
                            compact);
        }
    }

    /** An entry outside a map gets a control for a key that it lacks, or that cannot be a label. */
    private boolean hasKeyInput() {
        if (!row.is(Build.ENTRY) || row.isMapRow()) {
            return row.isMapRow() && editable;
        }
        Place key = row.key();
        return editable
                || key.value() == null
                || !editor.isSingle(key)
                || !row.form().errors().shownAt(key).isEmpty();
    }

    private Markup numbered(Markup title) {
        Slot slot = row.slot();
        Markup label = new Markup().add(title);
        return slot == null
                ? label
                : label.text(title.isEmpty() ? "" : " ")
                        .open("span", Hooks.NUMBER, row.name())
                        .text(Integer.toString(slot.number()))
                        .close("span");
    }

    private Markup labelOf(Place part) {
        return new Markup().text(editor.page.labels().of(part));
    }
}
