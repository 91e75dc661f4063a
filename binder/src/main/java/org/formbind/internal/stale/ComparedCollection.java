package org.formbind.internal.stale;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;

/**
 * A list or map in its three versions: as stored, as the page rendered it, and as posted. It also settles a row that
 * one user removed while another edited it.
 *
 * @param merging whether the page has {@code bind:merge}
 */
record ComparedCollection(
        FieldChange change,
        StoredValue stored,
        RowMatches rows,
        RenderedComparison comparison,
        UserEdits edits,
        boolean merging,
        ErrorReporter errors) {

    RenderedField rendered() {
        return requireNonNull(change.rendered());
    }

    /** The rows that the collection held when the page was rendered, in its order. */
    List<RenderedField> renderedRows() {
        return rendered().rows(comparison.afterLastPost);
    }

    Shape rowShape() {
        return requireNonNull(stored.shape().row());
    }

    int storedSize() {
        return rows.storedValues().size();
    }

    /** The value of the row that the collection holds at a position now. */
    StoredValue storedRow(int position) {
        return stored.row(
                rows.storedKeys().isEmpty() ? position : rows.storedKeys().get(position),
                rows.storedValues().get(position));
    }

    /** Whether the row at a position has the values of a posted row, as it does if an earlier post of this page saved it. */
    boolean wasSavedBefore(RowMatch row, int position) {
        return !rows.isClaimed(position)
                && new SavedBefore(comparison).holds(row.posted().value(), storedRow(position));
    }

    /** For a posted row that the page rendered and that the collection does not hold. */
    void settleMissing(RowMatch row, MissingRow why) {
        RenderedField rendered = row.renderedValue();
        PostedField key = row.posted().key();
        boolean edited = edits.in(rendered, row.posted().value())
                || (key != null && edits.in(requireNonNull(row.rendered()).member(FieldNames.KEY), key));
        BeanShape bean = rowShape().unwrapped().asBean();
        boolean mayBeNew = why != MissingRow.REMOVED || (bean != null && bean.assignsOwnId());
        if (!merging && mayBeNew && rendered != null && !row.posted().value().isEmpty()) {
            // The handler of the GET may have added it. A row that can be built in full is simply added again.
            if (comparison.wasRenderedBlank(rendered, stored)
                    || why == MissingRow.ALL
                    || (why == MissingRow.LAST && hasEveryProperty(rendered))) {
                return;
            }
            edited |= why == MissingRow.LAST;
        }
        row.setAction(edited ? RowMatch.Action.SHOW_AS_NEW : RowMatch.Action.DROP);
        row.setError(why == MissingRow.UNCLEAR ? ErrorCode.ROWS_UNCLEAR : ErrorCode.ROW_GONE);
    }

    /**
     * For a row that the user removed. Tells whether it leaves the collection now.
     *
     * @param sure whether the stored row at this position is known to be that row
     */
    boolean settleRemoved(RenderedField row, int position, boolean sure) {
        RenderedField value = isMap() ? row.child(FieldNames.VALUE) : row;
        boolean changed = (merging || !sure) && !comparison.isAsRendered(value, storedRow(position));
        RenderedField remembered =
                changed ? unchangedPartsOf(row, storedRow(position)) : row.copy(comparison.afterLastPost);
        rows.removed().add(remembered.asRow(position, changed ? position : -1).addFlag(FieldFlag.REMOVED));
        if (!changed && sure) {
            return true;
        }
        errors.conflict(change, rowShape(), ErrorCode.ROW_CHANGED);
        rows.keep(position).setAction(RowMatch.Action.DELAY_REMOVAL);
        return false;
    }

    private boolean isMap() {
        return stored.shape() instanceof MapShape;
    }

    /** The next page finds the row again by what still holds of it. It gets no new fingerprint, since it does not show the row. */
    private RenderedField unchangedPartsOf(RenderedField row, StoredValue storedRow) {
        RenderedField kept = new RenderedField(row.key());
        BeanShape bean = isMap() ? null : storedRow.actualShape().asBean();
        for (RenderedField field : row.children()) {
            Property property = bean == null ? null : bean.posted(field.key());
            if (property != null
                    ? comparison.isAsRendered(field, storedRow, property)
                    : isMap() && !field.key().equals(FieldNames.VALUE)) {
                kept.add(field.copy(comparison.afterLastPost));
            }
        }
        return kept;
    }

    /** Whether the page rendered every property that a post can set. */
    private boolean hasEveryProperty(RenderedField row) {
        return !(rowShape().unwrapped() instanceof BeanShape bean)
                || Fingerprints.revealsValue(comparison.fingerprint(row))
                || bean.properties().stream()
                        .filter(property -> (property.isWritable() || property.isArgument())
                                && !property.mapping().generated()
                                && !property.mapping().version()
                                && !property.mapping().shared()
                                && !(property.equals(bean.id()) && bean.assignsOwnId()))
                        .allMatch(property -> row.member(property.fieldName()) != null);
    }
}
