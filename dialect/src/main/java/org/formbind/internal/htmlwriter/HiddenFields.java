package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.formtree.ControlTexts;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.NodeRows;
import org.formbind.internal.formtree.NodeType;
import org.formbind.internal.formtree.RowPosition;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.rendercontext.ScriptPermissions;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.jspecify.annotations.Nullable;

/**
 * Writes the fields that tell the binder about rows, keys and collections.
 *
 * @param owner the {@code form} attribute of the control they go with, if it has one
 */
public record HiddenFields(
        RenderContext page, Markup out, @Nullable String owner) {
    public HiddenFields(RenderContext page, Markup out) {
        this(page, out, null);
    }

    /** Notes that a collection's rows are about to be listed. */
    public static void beginRows(RenderContext page, FormNode collection) {
        page.htmlForm().first(HtmlForm.Once.LISTED, collection);
        page.recorder().begin(collection);
    }

    /** Starts a row, in which no control stands for anything yet. */
    public static void beginRow(FormNode row) {
        row.setIndexed(false);
        row.content().setRendered(false);
        if (row.is(NodeType.ENTRY)) {
            row.key().setRendered(false);
        }
        BeanShape bean = row.bean();
        if (bean != null && bean.id() != null) {
            row.member(bean.id()).setRendered(false);
        }
    }

    /** The page state that has not been written yet: that of the current form, and of controls that name another form. */
    public static Markup pendingState(RenderContext page) {
        Markup out = new Markup();
        // A hidden element can still describe a control.
        page.ids()
                .takeMissing()
                .forEach((id, text) ->
                        out.open("span", "id", id, "hidden", "").text(text).close("span"));
        String own = page.htmlForm().pageState().finish();
        if (own != null) {
            out.add(record(page, own, null));
        }
        page.recorder().finishRemote().forEach(field -> out.add(record(page, field.getValue(), field.getKey())));
        return out;
    }

    /** The field for a part of the page state. */
    private static Markup record(RenderContext page, String value, @Nullable String owner) {
        return new Markup()
                .open(
                        "input",
                        "type",
                        "hidden",
                        "name",
                        FieldNames.PAGE,
                        "value",
                        page.processed(FieldNames.PAGE, value, "hidden"),
                        "autocomplete",
                        "off",
                        "form",
                        owner,
                        ScriptAttributes.UNSAVED,
                        page.results().stream().anyMatch(FormResult::hasErrors) ? "" : null);
    }

    /** Lists a row, and posts what identifies it unless a control does. */
    public void row(FormNode row, ScriptPermissions allowed) {
        above(requireNonNull(row.parent()));
        if (!row.isIndexed()) {
            index(row);
        }
        new IdentityFields(this).of(row);
        kind(row.content());
        allowed.grant(page.recorder(), row);
    }

    /** A {@code legend} stays enabled when a script disables its {@code fieldset}, so a row that is listed there is not removed. */
    public void listInLegend(FormNode row) {
        RowPosition rowPosition = row.rowPosition();
        if (rowPosition != null
                && rowPosition.isListed()
                && page.htmlForm().has(HtmlForm.Once.LISTED, requireNonNull(row.parent()))) {
            index(row);
            row.setIndexed(true);
        }
    }

    /** For an editor's row, which is listed unless the author gave the keys. */
    void listedOrPicked(FormNode row, ScriptPermissions allowed) {
        if (page.htmlForm().has(HtmlForm.Once.LISTED, requireNonNull(row.parent()))
                && requireNonNull(row.rowPosition()).isListed()) {
            row(row, allowed);
        } else {
            above(row);
        }
    }

    /** Says that the collection is on this form, so that no rows means empty, and marks where new rows go. */
    public void endRows(FormNode collection, String site, HiddenWrapper holder) {
        Markup fields = new Markup();
        Map<String, String> hooks = ScriptAttributes.ofEnd(collection, site);
        boolean linked = !collection.form().errors().shownAt(collection).isEmpty()
                && !page.ids().of(collection).any();
        if (linked) {
            hooks.put("id", page.ids().next(collection));
        }
        new HiddenFields(page, fields, owner).afterRows(collection);
        String part = page.recorder().end(collection, site);
        out.hold(holder, hooks, part == null ? fields : fields.add(record(page, part, null)));
    }

    /** Writes what the rows, entries and kinds around a node need, where no loop does. */
    void above(FormNode formNode) {
        for (FormNode at = formNode; at != null; at = at.parent()) {
            RowPosition rowPosition = at.rowPosition();
            FormNode parent = at.parent();
            if (rowPosition != null && parent != null) {
                picked(at, rowPosition, parent);
            } else if (parent != null && parent.is(NodeType.ENTRY) && !at.isKey() && !parent.isMapRow()) {
                new IdentityFields(this).keyByDefault(parent.key());
            }
            if (parent != null) {
                kind(parent);
            }
            if (at.isOptionalPart() && page.htmlForm().first(HtmlForm.Once.OPTIONAL, at)) {
                metadata(at, MetadataField.OPTIONAL, "");
            }
        }
    }

    /** Names the kind of a value whose type has several, once. */
    void kind(FormNode formNode) {
        KindsShape.Kind kind = formNode.kind();
        if (kind != null && page.htmlForm().first(HtmlForm.Once.KIND, formNode)) {
            metadata(formNode, MetadataField.KIND, kind.name());
        }
    }

    /** Writes a value that no control stands for, with its exact text beside it where browsers would alter that. */
    void fixed(FormNode formNode, String name) {

        fixed(formNode, name, ControlTexts.shown(formNode));
    }

    /** Writes a field under a node's name. Under a seal, it has to come back as it is. */
    void metadata(FormNode formNode, MetadataField metadata, String text) {
        write(formNode, metadata.nameUnder(formNode.name()), metadata.encode(text));
        if (metadata != MetadataField.EXACT && metadata != MetadataField.UNTOUCHED && metadata != MetadataField.FIXED) {
            page.recorder().lock(formNode, metadata, text, owner);
        }
    }

    void write(FormNode formNode, String name, String value) {
        // Browsers would restore a hidden field on Back, whatever the page says by then.
        write(formNode, name, value, "off");
    }

    /** For a field that no script changes. A browser restores only what was changed. */
    void writeConstant(FormNode formNode, String name, String value) {
        write(formNode, name, value, null);
    }

    /** Says once that a collection's options are on this form, so that none chosen means empty, and in which order they were chosen. */
    void mark(Choices choices) {
        FormNode formNode = choices.formNode();
        HtmlForm form = page.htmlForm();
        if (form.first(HtmlForm.Once.MARKED, formNode)) {
            page.recorder().options(choices, owner);
            underIndex(formNode, null, "");
            List<String> chosen = choices.held();
            if (chosen.size() > 1 || chosen.stream().anyMatch(String::isBlank)) {
                chosen.forEach(text -> underIndex(formNode, MetadataField.ORDER, text));
                page.recorder().lock(formNode, MetadataField.ORDER, String.join("\n", chosen), owner);
            }
            form.heldBack(formNode).forEach(text -> keep(choices, text));
        }
    }

    /** Keeps the option of a disabled box chosen, which the other boxes would post away. */
    void keep(Choices choices, String text) {
        FormNode formNode = choices.formNode();
        if (page.htmlForm().has(HtmlForm.Once.MARKED, formNode)) {
            write(formNode, formNode.name(), text);
            page.recorder().lock(formNode, null, text, owner);
        } else {
            page.htmlForm().heldBack(formNode).add(text);
        }
    }

    private void write(FormNode formNode, String name, String value, @Nullable String autocomplete) {
        page.htmlForm().count(formNode);
        out.open(
                "input",
                "type",
                "hidden",
                "name",
                name,
                "value",
                page.processed(name, value, "hidden"),
                "autocomplete",
                autocomplete,
                "form",
                owner != null ? owner : formNode.owner());
    }

    void fixed(FormNode formNode, String name, String text) {
        boolean altered = ExactText.isNeededFor(text);
        write(formNode, name, altered ? ExactText.inOneLine(text) : text);
        if (altered) {
            metadata(formNode, MetadataField.EXACT, text);
        }
        page.recorder().lock(formNode, null, text, owner);
    }

    /** The blank {@code Index} of a collection, or a metadata field of it. */
    private void underIndex(FormNode collection, @Nullable MetadataField metadata, String value) {
        String index = FieldNames.member(collection.name(), FieldNames.INDEX);
        write(
                collection,
                metadata == null ? index : metadata.nameUnder(index),
                metadata == null ? value : metadata.encode(value));
    }

    private void afterRows(FormNode collection) {
        above(collection);
        NodeRows rows = collection.rows();
        rows.unlisted().stream()
                .filter(row -> page.htmlForm().has(HtmlForm.Once.PICKED, row))
                .forEach(this::index);
        underIndex(collection, null, "");
        if (collection.isUntyped() && rows.isMap()) {
            underIndex(collection, MetadataField.TYPE, Map.class.getSimpleName());
            page.recorder().lock(collection, MetadataField.TYPE, Map.class.getSimpleName(), owner);
        }
        // The page state says where the last post left the rows, unless that post had none.
        String bound = collection.form().followsStatelessPost() ? rows.boundTokens() : null;
        if (bound != null) {
            underIndex(collection, MetadataField.BOUND, bound);
        }
    }

    private void picked(FormNode row, RowPosition rowPosition, FormNode collection) {
        HtmlForm form = page.htmlForm();
        boolean listed = form.has(HtmlForm.Once.LISTED, collection);
        if (!(listed && rowPosition.isListed()) && form.first(HtmlForm.Once.PICKED, row)) {
            if (listed) {
                index(row);
            }
            new IdentityFields(this).of(row);
        }
    }

    private void index(FormNode row) {
        page.recorder().statePartFor(row, owner).at(row);
        FormNode collection = requireNonNull(row.parent());
        writeConstant(
                collection,
                FieldNames.member(collection.name(), FieldNames.INDEX),
                RowTokens.listed(requireNonNull(row.rowPosition()).token()));
    }
}
