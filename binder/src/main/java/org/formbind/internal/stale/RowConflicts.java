package org.formbind.internal.stale;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.rules.PathRules;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** Decides what becomes of a row that the user and someone else have both changed, or that one of them has removed. */
record RowConflicts(RenderedComparison comparison, boolean merging, ErrorReporter errors) {
    /** A stored row, with the shape and the rules that its value is compared by. */
    record StoredRow(int position, @Nullable Object value, Shape shape, PathRules rules) {}

    boolean isEdited(@Nullable RenderedField rendered, PostedField posted) {
        return rendered == null ? !posted.isEmpty() : new UserEdits(comparison.afterLastPost).in(rendered, posted);
    }

    /** For a posted row that the page rendered and that the collection does not hold. */
    void settleMissing(RowMatch row, Shape shape, MissingRow why) {
        RenderedField rendered = row.renderedValue();
        boolean edited = isEdited(rendered, row.posted().value())
                || (row.posted().key() != null
                        && isEdited(
                                requireNonNull(row.rendered()).member(FieldNames.KEY),
                                row.posted().requiredKey()));
        BeanShape bean = shape.unwrapped().asBean();
        boolean mayBeNew = why != MissingRow.REMOVED || (bean != null && bean.assignsOwnId());
        if (!merging && mayBeNew && rendered != null && !row.posted().value().isEmpty()) {
            // The handler of the GET may have added it. A row that can be built in full loses nothing by being added
            // again.
            if (comparison.wasRenderedBlank(rendered, shape)
                    || why == MissingRow.ALL
                    || (why == MissingRow.LAST && hasEveryProperty(rendered, shape))) {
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
     * @param row what the page state says of it
     * @param value the same for its value, which in a map is a part of the row
     * @param sure whether the stored row is known to be that row
     */
    boolean settleRemoved(
            RowMatches rows,
            FieldChange collection,
            RenderedField row,
            @Nullable RenderedField value,
            StoredRow stored,
            boolean sure) {
        boolean changed =
                (merging || !sure) && !comparison.isAsRendered(value, stored.shape, stored.value, stored.rules);
        RenderedField remembered = changed ? unchangedPartsOf(row, value, stored) : row.copy(comparison.afterLastPost);
        rows.removed()
                .add(remembered
                        .asRow(stored.position, changed ? stored.position : -1)
                        .addFlag(FieldFlag.REMOVED));
        if (!changed && sure) {
            return true;
        }
        errors.conflict(collection, stored.shape, ErrorCode.ROW_CHANGED);
        rows.keep(stored.position).setAction(RowMatch.Action.DELAY_REMOVAL);
        return false;
    }

    /** The next page finds the row again by what still holds of it. It gets no new fingerprint, since it does not show the row. */
    private RenderedField unchangedPartsOf(RenderedField row, @Nullable RenderedField value, StoredRow stored) {
        RenderedField kept = new RenderedField(row.key());
        Object held = OptionalShape.unwrap(stored.value);
        BeanShape bean = row.equals(value)
                ? comparison.texts.refine(stored.shape.unwrapped(), held).asBean()
                : null;
        for (RenderedField field : row.children()) {
            Property property = bean == null ? null : bean.posted(field.key());
            if (property != null
                    ? comparison.isAsRendered(field, property, held, stored.rules)
                    : !row.equals(value) && !field.equals(value)) {
                kept.add(field.copy(comparison.afterLastPost));
            }
        }
        return kept;
    }

    /** Whether the page rendered every property that a post can set. */
    private boolean hasEveryProperty(RenderedField row, Shape declared) {
        return !(declared.unwrapped() instanceof BeanShape bean)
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
