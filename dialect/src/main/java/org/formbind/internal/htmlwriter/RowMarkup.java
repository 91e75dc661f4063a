package org.formbind.internal.htmlwriter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.formbind.internal.formtree.ControlTexts;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.rendercontext.EnclosingElements;
import org.formbind.internal.rendercontext.RowLoop;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.FragmentCall;
import org.formbind.internal.theme.ThemeElement;

/** Renders a row of a collection in an editor, or an entry that stands alone. */
record RowMarkup(EditorRenderer editor, FormNode row, boolean editable) {

    /** Renders the row. Unless its key is its label, it is called by its number after {@code title}. */
    void render(Markup title) {
        HiddenFields.beginRow(row);
        FormNode content = row.content();
        boolean keyInput = hasKeyInput();
        Markup label = row.is(Sort.ENTRY) && !keyInput
                ? new Markup().text(editor.page.labels().ofKey(row.key()))
                : numbered(title);
        if (content.kind() != null) {
            label.text(": " + editor.page.labels().ofKind(content.kind()));
        }
        if (row.is(Sort.ENTRY) && !keyInput && !row.isMapRow()) {
            row.key().setRendered(true);
        }
        if (editor.theme.has("row") && row.rowPosition() != null) {
            themed(content, keyInput, label);
        } else if (editor.isSingle(content) && (!keyInput || editor.isSingle(row.key()))) {
            line(content, keyInput, label);
        } else if (keyInput || content.is(Sort.BEAN)) {
            group(content, keyInput, label);
        } else {
            open("div", editor.builtIn.classes(ThemeElement.ROW));
            editor.render(content, label);
            actions(false);
            hiddenFields();
            editor.out.close("div");
        }
    }

    /** The theme's fragment gets the row's fields as its content, with the hidden ones last. */
    private void themed(FormNode content, boolean keyInput, Markup label) {
        Markup out = editor.out;
        Runnable body = () -> {
            if (keyInput || (content.is(Sort.BEAN) && !editor.isSingle(content))) {
                parts(content, keyInput);
            } else {
                editor.render(content, label);
            }
            hiddenFields();
        };
        Map<String, String> marks = Map.of("class", ThemeElement.ROW.ownClasses(), ScriptAttributes.ROW, row.name());
        Map<String, Function<Map<String, String>, String>> contents = Map.of(
                "",
                unused -> out.capture(body),
                "label",
                unused -> label.toString(),
                "buttons",
                unused -> out.capture(() -> actions(false)));
        editor.renderFragment("row", row, new TreeMap<>(marks), contents);
    }

    private void line(FormNode content, boolean keyInput, Markup label) {
        BuiltInTheme builtIn = editor.builtIn;
        boolean numberedBox = content.shape().isBoolean() && !row.is(Sort.ENTRY);
        ThemeElement themeElement = numberedBox && !editable ? ThemeElement.INLINE : ThemeElement.LINE;
        // A paragraph cannot hold whatever a fragment renders.
        String element = editor.theme.fragments().isEmpty() ? builtIn.tagName(themeElement) : "div";
        open(element, builtIn.classes(themeElement));
        if (keyInput) {
            editor.fields.renderInLine(row.key(), labelOf(row.key()), false);
            editor.out.text(" ");
            editor.fields.renderInLine(content, labelOf(content), false);
        } else if (themeElement == ThemeElement.INLINE && !editor.theme.has("field")) {
            editor.fields.render(content, numbered(new Markup()), true);
        } else {
            editor.fields.renderInLine(
                    content, numberedBox && row.rowPosition() != null ? numbered(new Markup()) : label, true);
        }
        if (builtIn.isPlain() && !editor.theme.has("buttons")) {
            buttons(false);
        } else {
            actions(false);
        }
        editor.out.text(" ");
        hiddenFields();
        editor.out.close(element);
    }

    private void group(FormNode content, boolean keyInput, Markup label) {
        String element = row.rowPosition() == null && keyInput ? "div" : editor.builtIn.tagName(ThemeElement.ROW);
        open(element, editor.builtIn.classes(ThemeElement.ROW));
        if (element.equals("fieldset")) {
            editor.out.open(editor.builtIn, ThemeElement.LEGEND).add(label);
            editor.hidden().listInLegend(row);
            editor.out.close(editor.builtIn, ThemeElement.LEGEND);
        }
        parts(content, keyInput);
        actions(false);
        hiddenFields();
        editor.out.close(element);
    }

    private void parts(FormNode content, boolean keyInput) {
        if (keyInput) {
            editor.render(row.key(), labelOf(row.key()));
        }
        if (content.is(Sort.BEAN) && !editor.isSingle(content)) {
            editor.members(content);
        } else {
            editor.render(content, labelOf(content));
        }
    }

    private void open(String element, String classes) {
        editor.out.open(element, "class", classes, ScriptAttributes.ROW, row.rowPosition() == null ? null : row.name());
    }

    /** Renders the buttons in a wrapper of their own, which the theme may replace. */
    void actions(boolean compact) {
        if (verbs().isEmpty()) {
            return;
        }
        if (editor.theme.has("buttons")) {
            RowLoop loop = RowLoop.around(editor.page.loop(), row);
            Map<String, Object> variables = Map.of(
                    EnclosingElements.VARIABLE, editor.page.scope().enclosing().with(loop));
            FragmentCall call =
                    new FragmentCall("buttons", row, Map.of("class", ThemeElement.ACTIONS.ownClasses()), Map.of());
            editor.out.rendered(call.render(editor.page, variables));
        } else {
            editor.out.open(editor.builtIn, ThemeElement.ACTIONS);
            buttons(compact);
            editor.out.close(editor.builtIn, ThemeElement.ACTIONS);
        }
    }

    void hiddenFields() {
        if (row.is(Sort.ENTRY) && !row.isMapRow() && !hasKeyInput()) {
            editor.hidden().writeLocked(row.key(), ControlTexts.displayed(row.key()));
        }
        if (row.rowPosition() != null) {
            editor.hiddenFieldsOf(row);
        }
    }

    private void buttons(boolean compact) {
        for (RowAction.Verb verb : verbs()) {
            String text = editor.page.labels().builtIn(verb.word());
            new RowButton(editor.page, verb, row, "").render(editor.out.text(" "), editor.builtIn, text, compact);
        }
    }

    /** What the row has buttons for. */
    private List<RowAction.Verb> verbs() {
        boolean isRow = row.rowPosition() != null;
        List<RowAction.Verb> verbs = new ArrayList<>(0);
        if (isRow && editable && EntityMarkup.keepsOrder(row.owner())) {
            verbs.addAll(List.of(RowAction.Verb.UP, RowAction.Verb.DOWN));
        }
        if (isRow && editor.offersCopies(row.owner())) {
            verbs.add(RowAction.Verb.COPY);
        }
        if (isRow && editable) {
            verbs.add(RowAction.Verb.REMOVE);
        }
        return verbs;
    }

    /** An entry outside a map gets a control for a key that it lacks, or that cannot be a label. */
    private boolean hasKeyInput() {
        if (!row.is(Sort.ENTRY) || row.isMapRow()) {
            return row.isMapRow() && editable;
        }
        FormNode key = row.key();
        return editable
                || key.value() == null
                || !editor.isSingle(key)
                || !row.form().errors().shownAt(key).isEmpty();
    }

    private Markup numbered(Markup title) {
        Markup label = new Markup().add(title);
        if (row.rowPosition() != null) {
            String number = Integer.toString(row.place().number());
            label.text(title.isEmpty() ? "" : " ").element("span", number, ScriptAttributes.NUMBER, row.name());
        }
        return label;
    }

    private Markup labelOf(FormNode part) {
        return new Markup().text(editor.page.labels().of(part));
    }
}
