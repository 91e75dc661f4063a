package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Slot;
import org.formbind.internal.place.Texts;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.tree.RowAction;

/** Draws a row of a collection in an editor, or an entry that stands alone. */
record RowMarkup(Editor editor, Place row, boolean editable) {
    /** Collections that keep an order of their own. */
    private static final List<Class<?>> UNORDERED =
            List.of(SortedSet.class, SortedMap.class, EnumSet.class, EnumMap.class);

    /** Draws the row. Unless its key is its label, it is called by its number after {@code title}. */
    void draw(Markup title) {
        HiddenFields.beginRow(row);
        Place content = row.content();
        boolean keyInput = hasKeyInput();
        Markup label = row.shape() instanceof EntryShape && !keyInput
                ? new Markup().text(editor.page.labels().ofKey(row.key()))
                : numbered(title);
        if (row.shape() instanceof EntryShape && !keyInput && !row.isMapRow()) {
            row.key().setDrawn(true);
        }
        if (editor.isSingle(content) && (!keyInput || editor.isSingle(row.key()))) {
            line(content, keyInput, label);
        } else if (keyInput || content.shape() instanceof BeanShape) {
            group(content, keyInput, label);
        } else {
            open("div");
            editor.draw(content, label);
            close("div", true);
        }
    }

    private void line(Place content, boolean keyInput, Markup label) {
        boolean box = content.shape().isBoolean();
        String element = box && !editable && !(row.shape() instanceof EntryShape) ? "span" : "p";
        open(element);
        if (keyInput) {
            editor.fields.drawInLine(row.key(), labelOf(row.key()));
            editor.out.text(" ");
            editor.fields.drawInLine(content, labelOf(content));
        } else {
            editor.fields.draw(
                    content,
                    box && row.slot() != null && !(row.shape() instanceof EntryShape) ? numbered(new Markup()) : label);
        }
        buttons();
        editor.out.text(" ");
        close(element, false);
    }

    private void group(Place content, boolean keyInput, Markup label) {
        String element = row.slot() == null && keyInput ? "div" : "fieldset";
        open(element);
        if (element.equals("fieldset")) {
            editor.out.open("legend").add(label).close("legend");
        }
        if (keyInput) {
            editor.draw(row.key(), labelOf(row.key()));
        }
        if (content.shape() instanceof BeanShape && !editor.isSingle(content)) {
            editor.members(content);
        } else {
            editor.draw(content, labelOf(content));
        }
        close(element, true);
    }

    private void open(String element) {
        editor.out.open(
                element,
                "class",
                element.equals("p") ? "bind-row bind-field" : "bind-row",
                Hooks.ROW,
                row.slot() == null ? null : row.name());
    }

    private void close(String element, boolean withButtons) {
        Markup out = editor.out;
        if (withButtons && editable && row.slot() != null) {
            out.open("p", "class", "bind-actions");
            buttons();
            out.close("p");
        }
        HiddenFields hidden = new HiddenFields(editor.page, out);
        if (row.shape() instanceof EntryShape && !row.isMapRow() && !hasKeyInput()) {
            hidden.exact(row.key(), row.key().name(), Texts.shown(row.key()));
        }
        if (row.slot() != null) {
            hidden.listedOrPicked(row);
        }
        out.close(element);
    }

    private void buttons() {
        if (!editable || row.slot() == null) {
            return;
        }
        Class<?> type = requireNonNull(row.parent()).shape().type();
        boolean ordered = UNORDERED.stream().noneMatch(kind -> kind.isAssignableFrom(type));
        for (RowAction.Verb verb : ordered
                ? List.of(RowAction.Verb.UP, RowAction.Verb.DOWN, RowAction.Verb.REMOVE)
                : List.of(RowAction.Verb.REMOVE)) {
            new RowButton(editor.page, verb, row).draw(editor.out.text(" "));
        }
    }

    /** An entry outside a map gets a control for a key that it lacks, or that cannot be a label. */
    private boolean hasKeyInput() {
        if (!(row.shape() instanceof EntryShape) || row.isMapRow()) {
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
