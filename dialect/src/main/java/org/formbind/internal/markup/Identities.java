package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.RowIds;
import org.formbind.internal.place.Slot;
import org.formbind.internal.place.Texts;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.state.RenderedField;

/** Writes the hidden fields that say which stored row or entry something is: its id or its key. */
record Identities(HiddenFields hidden) {

    void of(Place row) {
        BeanShape bean = row.bean();
        if (row.isMapRow()) {
            key(row, row.key());
        } else if (bean != null && bean.id() != null && !row.isRendered()) {
            Place id = row.member(bean.id());

            FieldOutcome posted = id.posted();
            if (!id.isRendered()) {
                // A refused id is posted again, or the next save would take its row for a new one.
                hidden.fixed(
                        id,
                        id.name(),
                        posted != null && posted.wasRejected()
                                ? requireNonNullElse(posted.text(), "")
                                : RowIds.textOf(row));
            }
        }
    }

    /** A key that can be edited says which entry it stood for, both at first and after the last post. */
    private void key(Place row, Place key) {
        Slot slot = requireNonNull(row.slot());

        FieldOutcome posted = key.posted();
        String was = posted == null || (slot.origin() < 0 && slot.isFresh()) ? null : posted.read(MetadataField.WAS);
        if (!key.isRendered()) {
            hidden.fixed(key, key.name(), Texts.shown(key));
        } else if (was != null || (!slot.isFresh() && posted == null)) {
            hidden.metadata(key, MetadataField.WAS, was != null ? was : Texts.shown(key));
        }
        Object placed = slot.subscript();
        if (posted != null && placed != null && (key.isRendered() || slot.isFresh())) {
            hidden.metadata(key, MetadataField.BOUND, row.form().display().key(key.shape(), placed));
        }
    }

    /** A control for an entry's key may still follow, so the key goes as Spring's default for the field. */
    void keyByDefault(Place key) {
        if (!key.isRendered() && key.value() != null && hidden.page().htmlForm().first(HtmlForm.Once.PICKED, key)) {

            String text = Texts.shown(key);
            hidden.write(key, '!' + key.name(), ExactText.isNeededFor(text) ? ExactText.inOneLine(text) : text);
            if (ExactText.isNeededFor(text)) {
                hidden.metadata(key, MetadataField.EXACT, text);
            }
            RenderedField offering = hidden.page().recorder().offering(key, hidden.owner());
            if (offering != null) {
                offering.offer().addOption(ExactText.withPlainBreaks(text));
            }
        }
    }
}
