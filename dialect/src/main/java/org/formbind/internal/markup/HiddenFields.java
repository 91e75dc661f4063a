package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.page.Allowance;
import org.formbind.internal.page.Holder;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Build;
import org.formbind.internal.place.Choices;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Rows;
import org.formbind.internal.place.Slot;
import org.formbind.internal.place.Texts;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.jspecify.annotations.Nullable;

/**
 * Writes the fields that tell the binder about rows, keys and collections.
 *
 * @param owner the {@code form} attribute of the control they go with, if it has one
 */
public record HiddenFields(Page page, Markup out, @Nullable String owner) {
    public HiddenFields(Page page, Markup out) {
        this(page, out, null);
    }

    /** Notes that a collection's rows are about to be listed. */
    public static void beginRows(Page page, Place collection) {
        page.htmlForm().first(HtmlForm.Once.LISTED, collection);
        page.recorder().begin(collection);
    }

    /** Starts a row, in which no control stands for anything yet. */
    public static void beginRow(Place row) {
        row.setIndexed(false);
        row.content().setRendered(false);
        if (row.is(Build.ENTRY)) {
            row.key().setRendered(false);
        }
        BeanShape bean = row.bean();
        if (bean != null && bean.id() != null) {
            row.member(bean.id()).setRendered(false);
        }
    }

    /** The page state that has not been written yet: that of the current form, and of controls that name another form. */
    public static Markup pendingState(Page page) {
        Markup out = new Markup();
        // A hidden element can still describe a control.
        page.ids()
                .takeUnkept()
                .forEach((id, text) ->
                        out.open("span", "id", id, "hidden", "").text(text).close("span"));
        String own = page.htmlForm().dossier().finish();
        if (own != null) {
            out.add(record(page, own, null));
        }
        page.recorder().finishRemote().forEach(field -> out.add(record(page, field.getValue(), field.getKey())));
        return out;
    }

    /** The field for a part of the page state. */
    private static Markup record(Page page, String value, @Nullable String owner) {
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
                        Hooks.UNSAVED,
                        page.results().stream().anyMatch(FormResult::hasErrors) ? "" : null);
    }

    /** Lists a row, and posts what identifies it unless a control does. */
    public void row(Place row, Allowance allowed) {
        above(requireNonNull(row.parent()));
        if (!row.isIndexed()) {
            index(row);
        }
        new Identities(this).of(row);
        kind(row.content());
        allowed.grant(page.recorder(), row);
    }

    /** A {@code legend} stays enabled when a script disables its {@code fieldset}, so a row that is listed there is not removed. */
    public void listInLegend(Place row) {
        Slot slot = row.slot();
        if (slot != null
                && slot.isListed()
                && page.htmlForm().has(HtmlForm.Once.LISTED, requireNonNull(row.parent()))) {
            index(row);
            row.setIndexed(true);
        }
    }

    /** For an editor's row, which is listed unless the author gave the keys. */
    void listedOrPicked(Place row, Allowance allowed) {
        if (page.htmlForm().has(HtmlForm.Once.LISTED, requireNonNull(row.parent()))
                && requireNonNull(row.slot()).isListed()) {
            row(row, allowed);
        } else {
            above(row);
        }
    }

    /** Says that the collection is on this form, so that no rows means empty, and marks where new rows go. */
    public void endRows(Place collection, String site, Holder holder) {
        Markup fields = new Markup();
        Map<String, String> hooks = Hooks.ofEnd(collection, site);
        boolean linked = !collection.form().errors().shownAt(collection).isEmpty()
                && !page.ids().of(collection).any();
        if (linked) {
            hooks.put("id", page.ids().next(collection));
        }
        new HiddenFields(page, fields, owner).afterRows(collection);
        String part = page.recorder().end(collection, site);
        out.hold(holder, hooks, part == null ? fields : fields.add(record(page, part, null)));
    }

    /** Writes what the rows, entries and kinds around a place need, where no loop does. */
    void above(Place place) {
        for (Place at = place; at != null; at = at.parent()) {
            Slot slot = at.slot();
            Place parent = at.parent();
            if (slot != null && parent != null) {
                picked(at, slot, parent);
            } else if (parent != null && parent.is(Build.ENTRY) && !at.isKey() && !parent.isMapRow()) {
                new Identities(this).keyByDefault(parent.key());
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
    void kind(Place place) {
        KindsShape.Kind kind = place.kind();
        if (kind != null && page.htmlForm().first(HtmlForm.Once.KIND, place)) {
            metadata(place, MetadataField.KIND, kind.name());
        }
    }

    /** Writes a value that no control stands for, with its exact text beside it where browsers would alter that. */
    void fixed(Place place, String name) {

        fixed(place, name, Texts.shown(place));
    }

    /** Writes a field under a place's name. Under a seal, it has to come back as it is. */
    void metadata(Place place, MetadataField metadata, String text) {
        write(place, metadata.nameUnder(place.name()), metadata.encode(text));
        if (metadata != MetadataField.EXACT && metadata != MetadataField.UNTOUCHED && metadata != MetadataField.FIXED) {
            page.recorder().fix(place, metadata, text, owner);
        }
    }

    void write(Place place, String name, String value) {
        // Browsers would restore a hidden field on Back, whatever the page says by then.
        write(place, name, value, "off");
    }

    /** For a field that no script changes. A browser restores only what was changed. */
    void writeConstant(Place place, String name, String value) {
        write(place, name, value, null);
    }

    /** Says once that a collection's options are on this form, so that none chosen means empty, and in which order they were chosen. */
    void mark(Choices choices) {
        Place place = choices.place();
        HtmlForm form = page.htmlForm();
        if (form.first(HtmlForm.Once.MARKED, place)) {
            page.recorder().options(choices, owner);
            underIndex(place, null, "");
            List<String> chosen = choices.held();
            if (chosen.size() > 1 || chosen.stream().anyMatch(String::isBlank)) {
                chosen.forEach(text -> underIndex(place, MetadataField.ORDER, text));
                page.recorder().fix(place, MetadataField.ORDER, String.join("\n", chosen), owner);
            }
            form.heldBack(place).forEach(text -> keep(choices, text));
        }
    }

    /** Keeps the option of a disabled box chosen, which the other boxes would post away. */
    void keep(Choices choices, String text) {
        Place place = choices.place();
        if (page.htmlForm().has(HtmlForm.Once.MARKED, place)) {
            write(place, place.name(), text);
            page.recorder().fix(place, null, text, owner);
        } else {
            page.htmlForm().heldBack(place).add(text);
        }
    }

    private void write(Place place, String name, String value, @Nullable String autocomplete) {
        page.htmlForm().count(place);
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
                owner != null ? owner : place.owner());
    }

    void fixed(Place place, String name, String text) {
        boolean altered = ExactText.isNeededFor(text);
        write(place, name, altered ? ExactText.inOneLine(text) : text);
        if (altered) {
            metadata(place, MetadataField.EXACT, text);
        }
        page.recorder().fix(place, null, text, owner);
    }

    /** The blank {@code Index} of a collection, or a metadata field of it. */
    private void underIndex(Place collection, @Nullable MetadataField metadata, String value) {
        String index = FieldNames.member(collection.name(), FieldNames.INDEX);
        write(
                collection,
                metadata == null ? index : metadata.nameUnder(index),
                metadata == null ? value : metadata.encode(value));
    }

    private void afterRows(Place collection) {
        above(collection);
        Rows rows = collection.rows();
        rows.unlisted().stream()
                .filter(row -> page.htmlForm().has(HtmlForm.Once.PICKED, row))
                .forEach(this::index);
        underIndex(collection, null, "");
        if (collection.isUntyped() && rows.isMap()) {
            underIndex(collection, MetadataField.TYPE, Map.class.getSimpleName());
            page.recorder().fix(collection, MetadataField.TYPE, Map.class.getSimpleName(), owner);
        }
        // The page state says where the last post left the rows, unless that post had none.
        String bound = collection.form().followsStatelessPost() ? rows.boundTokens() : null;
        if (bound != null) {
            underIndex(collection, MetadataField.BOUND, bound);
        }
    }

    private void picked(Place row, Slot slot, Place collection) {
        HtmlForm form = page.htmlForm();
        boolean listed = form.has(HtmlForm.Once.LISTED, collection);
        if (!(listed && slot.isListed()) && form.first(HtmlForm.Once.PICKED, row)) {
            if (listed) {
                index(row);
            }
            new Identities(this).of(row);
        }
    }

    private void index(Place row) {
        page.recorder().sheetFor(row, owner).at(row);
        Place collection = requireNonNull(row.parent());
        writeConstant(
                collection,
                FieldNames.member(collection.name(), FieldNames.INDEX),
                RowTokens.listed(requireNonNull(row.slot()).token()));
    }
}
