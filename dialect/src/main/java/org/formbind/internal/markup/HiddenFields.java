package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.Names;
import org.formbind.internal.page.Holder;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Form;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.Rows;
import org.formbind.internal.place.Slot;
import org.formbind.internal.place.Texts;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.tree.Node;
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
    }

    /** Starts a row, in which no control stands for anything yet. */
    public static void beginRow(Place row) {
        row.content().setDrawn(false);
        if (row.shape() instanceof EntryShape) {
            row.key().setDrawn(false);
        }
        if (row.shape() instanceof BeanShape bean && bean.id() != null) {
            row.member(bean.id()).setDrawn(false);
        }
    }

    /** Lists a row, and posts what identifies it unless a control does. */
    public void row(Place row) {
        Place collection = requireNonNull(row.parent());
        above(collection);
        index(row);
        identity(row);
    }

    /** For an editor's row, which is listed unless the author gave the keys. */
    void listedOrPicked(Place row) {
        if (page.htmlForm().has(HtmlForm.Once.LISTED, requireNonNull(row.parent()))
                && requireNonNull(row.slot()).isListed()) {
            row(row);
        } else {
            above(row);
        }
    }

    /** Says that the collection is on this form, so that no rows means empty, and marks where new rows go. */
    public void endRows(Place collection, String site, Holder holder) {
        Markup fields = new Markup();
        Map<String, String> hooks = Hooks.ofEnd(collection, site);
        boolean linked = !collection.form().errors().shownAt(collection).isEmpty()
                && !page.ids().isUsed(collection.id());
        if (linked) {
            hooks.put("id", page.ids().next(collection.id()));
        }
        new HiddenFields(page, fields).afterRows(collection);
        out.hold(holder, hooks, fields);
    }

    /** Writes what the rows and entries around a place need, where no loop does. */
    void above(Place place) {
        for (Place at = place; at != null; at = at.parent()) {
            Slot slot = at.slot();
            Place parent = at.parent();
            if (slot != null && parent != null) {
                picked(at, slot, parent);
            } else if (parent != null && parent.shape() instanceof EntryShape && !at.isKey() && !parent.isMapRow()) {
                keyByDefault(parent.key());
            }
        }
    }

    /** Writes a field, with its exact text beside it where browsers would alter that. */
    void exact(Place place, String name, String text) {
        boolean altered = ExactText.isNeededFor(text);
        write(place, name, altered ? ExactText.inOneLine(text) : text);
        if (altered) {
            write(place, Names.member(place.name(), Names.EXACT), ExactText.escape(text));
        }
    }

    void write(Place place, String name, String value) {
        page.htmlForm().count(place);
        // Browsers would restore a hidden field on Back, whatever the page says by then.
        out.open(
                "input",
                "type",
                "hidden",
                "name",
                name,
                "value",
                page.processed(name, value, "hidden"),
                "autocomplete",
                "off",
                "form",
                owner);
    }

    /** The blank {@code Index} of a collection, with a word under it if one is given. */
    void underIndex(Place collection, @Nullable String word, String value) {
        String index = Names.member(collection.name(), Names.INDEX);
        write(collection, word == null ? index : Names.member(index, word), value);
    }

    private void afterRows(Place collection) {
        above(collection);
        Rows rows = collection.rows();
        rows.unlisted().stream()
                .filter(row -> page.htmlForm().has(HtmlForm.Once.PICKED, row))
                .forEach(this::index);
        underIndex(collection, null, "");
        if (collection.isUntyped() && rows.isMap()) {
            underIndex(collection, Names.TYPE, Map.class.getSimpleName());
        }
        String bound = rows.boundTokens();
        if (bound != null) {
            underIndex(collection, Names.BOUND, bound);
        }
        stamp(collection);
    }

    private void picked(Place row, Slot slot, Place collection) {
        HtmlForm form = page.htmlForm();
        boolean listed = form.has(HtmlForm.Once.LISTED, collection);
        if (!(listed && slot.isListed()) && form.first(HtmlForm.Once.PICKED, row)) {
            if (listed) {
                index(row);
            }
            identity(row);
        }
    }

    private void index(Place row) {
        underIndex(
                requireNonNull(row.parent()), null, requireNonNull(row.slot()).token());
    }

    private void identity(Place row) {
        if (row.isMapRow()) {
            key(row, row.key());
        } else if (row.shape() instanceof BeanShape bean && bean.id() != null && !row.isDrawn()) {
            Place id = row.member(bean.id());
            if (!id.isDrawn()) {
                exact(id, id.name(), requireNonNullElse(rejectedText(id), Texts.ofId(bean, row.value())));
            }
        }
    }

    /** A refused id is posted again, or the next save would take its row for a new one. */
    private static @Nullable String rejectedText(Place id) {
        Node node = id.posted();
        return node != null && node.wasRejected() ? node.text() : null;
    }

    /** A key that can be edited says which entry it stood for, both at first and after the last post. */
    private void key(Place row, Place key) {
        Slot slot = requireNonNull(row.slot());
        Node posted = key.posted();
        String was = posted == null ? null : posted.textOf(Names.WAS);
        if (!key.isDrawn()) {
            exact(key, key.name(), Texts.shown(key));
        } else if (was != null || (posted == null && !slot.isFresh())) {
            write(
                    key,
                    Names.member(key.name(), Names.WAS),
                    ExactText.escape(was != null ? ExactText.unescape(was) : Texts.shown(key)));
        }
        Object placed = slot.subscript();
        if (posted != null && placed != null && (key.isDrawn() || slot.isFresh())) {
            write(
                    key,
                    Names.member(key.name(), Names.BOUND),
                    ExactText.escape(Texts.ofKey(row.form(), key.shape(), placed)));
        }
    }

    /** A control for an entry's key may still follow, so the key goes as Spring's default for the field. */
    private void keyByDefault(Place key) {
        if (!key.isDrawn() && key.value() != null && page.htmlForm().first(HtmlForm.Once.PICKED, key)) {
            exact(key, '!' + key.name(), Texts.shown(key));
        }
    }

    private void stamp(Place collection) {
        Form form = collection.form();
        if (form.isRedisplayed()
                && !collection.isInTemplate()
                && page.htmlForm().first(HtmlForm.Once.STAMP, "")) {
            write(collection, Names.STAMP, Names.stampOf(form.root().value()));
        }
    }
}
