package org.formbind.internal.htmlwriter;

import java.util.List;
import java.util.Map;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.NodeRows;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.rendercontext.ScriptPermissions;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Shape.Sort;
import org.jspecify.annotations.Nullable;

/**
 * Writes the hidden fields that tell the binder about rows, keys and collections.
 *
 * @param formId the {@code form} attribute of the control they go with, if it has one
 */
public record HiddenFields(
        RenderContext page, Markup out, @Nullable String formId) {
    public HiddenFields(RenderContext page, Markup out) {
        this(page, out, null);
    }

    /** Notes that a collection's rows are about to be listed. */
    public static void beginRows(RenderContext page, FormNode collection) {
        page.htmlForm().claim(HtmlForm.Once.LISTED, collection);
        page.pageState().open(collection);
    }

    /** Starts a row. It may be rendered a second time, so this forgets which of its controls were rendered before. */
    public static void beginRow(FormNode row) {
        row.setIndexed(false);
        row.content().setRendered(false);
        if (row.is(Sort.ENTRY)) {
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
        page.ids().takeMissing().forEach((id, text) -> out.element("span", text, "id", id, "hidden", ""));
        String own = page.pageState().finish();
        if (own != null) {
            out.add(stateField(page, own, null));
        }
        page.recorder().finishOtherForms((formId, value) -> out.add(stateField(page, value, formId)));
        return out;
    }

    /** The field for a part of the page state. */
    private static Markup stateField(RenderContext page, String value, @Nullable String formId) {
        String unsaved = ScriptAttributes.unsaved(page.results());
        return new Markup()
                .hiddenInput(
                        FieldNames.PAGE,
                        page.processed(FieldNames.PAGE, value, "hidden"),
                        "autocomplete",
                        "off",
                        "form",
                        formId,
                        ScriptAttributes.UNSAVED,
                        unsaved,
                        ScriptAttributes.FIELDS,
                        ScriptAttributes.fields(page));
    }

    /** Lists a row, and posts what identifies it unless a control does. */
    public void row(FormNode row, ScriptPermissions allowed) {
        writeForAncestors(row.owner());
        if (!row.isIndexed()) {
            index(row);
        }
        new IdentityFields(this).of(row, allowed.has("rename"));
        kind(row.content());
        allowed.grant(page.recorder(), row);
        if (page.htmlForm().isHuge()) {
            row.forgetMembers();
        }
    }

    /** A {@code legend} stays enabled when a script disables its {@code fieldset}, so a row that is listed there is not removed. */
    public void listInLegend(FormNode row) {
        if (row.rowPosition() != null
                && row.place().isListed()
                && page.htmlForm().isClaimed(HtmlForm.Once.LISTED, row.owner())) {
            index(row);
            row.setIndexed(true);
        }
    }

    /** Says that the collection is on this form, so that no rows means empty, and marks where new rows go. */
    public void endRows(FormNode collection, String templateId, HiddenWrapper wrapper) {
        Markup fields = new Markup();
        Map<String, String> attributes = ScriptAttributes.ofEnd(collection, templateId);
        boolean linked = !collection.form().errors().shownAt(collection).isEmpty()
                && !page.ids().of(collection).any();
        if (linked) {
            attributes.put("id", page.ids().next(collection));
        }
        new HiddenFields(page, fields, formId).afterRows(collection);
        String part = page.recorder().end(collection, templateId);
        out.addWrapped(wrapper, attributes, part == null ? fields : fields.add(stateField(page, part, null)));
    }

    /** Writes the hidden fields of the rows, entries and kinds that a node lies in, unless a loop writes them. */
    void writeForAncestors(FormNode node) {
        for (FormNode at = node; at != null; at = at.parent()) {
            FormNode parent = at.parent();
            if (at.rowPosition() != null) {
                picked(at);
            } else if (parent != null && parent.is(Sort.ENTRY) && !at.isKey() && !parent.isMapRow()) {
                new IdentityFields(this).keyByDefault(parent.key());
            }
            if (parent != null) {
                kind(parent);
            }
            if (at.isOptionalPart() && page.htmlForm().claim(HtmlForm.Once.OPTIONAL, at)) {
                metadata(at, MetadataField.OPTIONAL, "");
            }
        }
    }

    /** Names the kind of a value whose type has several, once. */
    void kind(FormNode node) {
        KindsShape.Kind kind = node.kind();
        if (kind != null && page.htmlForm().claim(HtmlForm.Once.KIND, node)) {
            metadata(node, MetadataField.KIND, kind.name());
        }
    }

    /** Writes a field under a node's name. Under a seal, it has to come back as it is. */
    void metadata(FormNode node, MetadataField metadata, String text) {
        write(node, metadata.nameUnder(node.name()), metadata.encode(text));
        if (metadata != MetadataField.EXACT && metadata != MetadataField.UNTOUCHED && metadata != MetadataField.FIXED) {
            page.recorder().lock(node, metadata, text, formId);
        }
    }

    void write(FormNode node, String name, String value) {
        // Browsers would restore a hidden field on Back, whatever the page says by then.
        write(node, name, value, "off");
    }

    /** For a field that no script changes. A browser restores only what was changed. */
    void writeConstant(FormNode node, String name, String value) {
        write(node, name, value, null);
    }

    /** Says once that a collection's options are on this form, so that none chosen means empty, and in which order they were chosen. */
    void writeOptionsMarker(Choices choices) {
        FormNode node = choices.node();
        HtmlForm form = page.htmlForm();
        if (form.claim(HtmlForm.Once.MARKED, node)) {
            page.recorder().options(choices, formId);
            blankIndex(node);
            List<String> chosen = choices.held();
            if (chosen.size() > 1 || chosen.stream().anyMatch(String::isBlank)) {
                underIndex(node, MetadataField.ORDER, chosen);
            }
            form.disabledOptions(node).forEach(text -> writeDisabledOption(choices, text));
        }
    }

    /** Keeps the option of a disabled box chosen, which the other boxes would post away. */
    void writeDisabledOption(Choices choices, String text) {
        FormNode node = choices.node();
        if (page.htmlForm().isClaimed(HtmlForm.Once.MARKED, node)) {
            write(node, node.name(), text);
            page.recorder().lock(node, null, text, formId);
        } else {
            page.htmlForm().disabledOptions(node).add(text);
        }
    }

    private void write(FormNode node, String name, String value, @Nullable String autocomplete) {
        page.htmlForm().count(node);
        String form = formId != null ? formId : node.formId();
        out.hiddenInput(name, page.processed(name, value, "hidden"), "autocomplete", autocomplete, "form", form);
    }

    /** Writes a value that no control stands for. Under a seal, it has to come back as it is. */
    void writeLocked(FormNode node, String text) {
        writeExactly(node, node.name(), text);
        page.recorder().lock(node, null, text, formId);
    }

    /** Writes a text, with its exact form beside it where browsers would alter it. */
    void writeExactly(FormNode node, String name, String text) {
        write(node, name, ExactText.inOneLine(text));
        if (ExactText.isNeededFor(text)) {
            metadata(node, MetadataField.EXACT, text);
        }
    }

    /** The blank {@code Index} of a collection, or a metadata field of it. */
    private void blankIndex(FormNode collection) {
        write(collection, indexOf(collection), "");
    }

    /** Writes a metadata field of a collection's {@code Index}, once for each text. */
    private void underIndex(FormNode collection, MetadataField metadata, List<String> texts) {
        texts.forEach(text -> write(collection, metadata.nameUnder(indexOf(collection)), metadata.encode(text)));
        page.recorder().lock(collection, metadata, String.join("\n", texts), formId);
    }

    private static String indexOf(FormNode collection) {
        return FieldNames.member(collection.name(), FieldNames.INDEX);
    }

    private void afterRows(FormNode collection) {
        writeForAncestors(collection);
        NodeRows rows = collection.rows();
        rows.unlisted().stream()
                .filter(row -> page.htmlForm().isClaimed(HtmlForm.Once.PICKED, row))
                .forEach(this::index);
        blankIndex(collection);
        if (collection.isUntyped() && rows.isMap()) {
            underIndex(collection, MetadataField.TYPE, List.of(Map.class.getSimpleName()));
        }
        // The page state says where the last post left the rows, unless that post had none.
        String bound = collection.form().post().isPageUnknown() ? rows.boundTokens() : null;
        if (bound != null) {
            underIndex(collection, MetadataField.BOUND, List.of(bound));
        }
    }

    private void picked(FormNode row) {
        HtmlForm form = page.htmlForm();
        boolean listed = form.isClaimed(HtmlForm.Once.LISTED, row.owner());
        if (!(listed && row.place().isListed()) && form.claim(HtmlForm.Once.PICKED, row)) {
            if (listed) {
                index(row);
            }
            new IdentityFields(this).of(row, false);
        }
    }

    private void index(FormNode row) {
        page.recorder().fieldFor(row, formId);
        writeConstant(
                row.owner(), indexOf(row.owner()), RowTokens.listed(row.place().token()));
    }
}
