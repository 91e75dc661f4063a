package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNullElse;

import org.formbind.internal.formtree.ControlTexts;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.RowPosition;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;

/** Writes the hidden fields that say which stored row or entry something is: its id or its key. */
record IdentityFields(HiddenFields hidden) {

    /** {@code renamable} says that a script may change a key which has no control. */
    void of(FormNode row, boolean renamable) {
        BeanShape bean = row.bean();
        FormNode id = bean == null || bean.id() == null || row.isRendered() ? null : row.member(bean.id());
        if (row.isMapRow()) {
            key(row, row.key(), renamable || row.key().isRendered());
        } else if (id != null && !id.isRendered()) {
            // A refused id is posted again, or the next save would take its row for a new one.
            hidden.writeLocked(
                    id, id.wasRejected() ? requireNonNullElse(ControlTexts.typed(id), "") : ControlTexts.idOf(row));
        }
    }

    /** A key that can be edited says which entry it stood for, both at first and after the last post. */
    private void key(FormNode row, FormNode key, boolean editable) {
        RowPosition rowPosition = row.place();

        FieldOutcome outcome = key.outcome();
        String was = rowPosition.storedPosition() < 0 && rowPosition.isNew() ? null : key.posted(MetadataField.WAS);
        if (!key.isRendered()) {
            hidden.writeLocked(key, ControlTexts.displayed(key));
        }
        if (editable && (was != null || (!rowPosition.isNew() && outcome == null))) {
            hidden.metadata(key, MetadataField.WAS, was != null ? was : ControlTexts.displayed(key));
        }
        Object boundKey = rowPosition.subscript();
        if (outcome != null && boundKey != null && (editable || rowPosition.isNew())) {
            hidden.metadata(key, MetadataField.BOUND, row.form().display().key(key.shape(), boundKey));
        }
    }

    /** A control for an entry's key may still follow, so the key goes as Spring's default for the field. */
    void keyByDefault(FormNode key) {
        if (!key.isRendered() && key.value() != null && hidden.page().htmlForm().claim(HtmlForm.Once.PICKED, key)) {

            String text = ControlTexts.displayed(key);
            hidden.writeExactly(key, '!' + key.name(), text);
            hidden.page().recorder().offer(key, hidden.formId(), null, ExactText.withPlainBreaks(text));
        }
    }
}
