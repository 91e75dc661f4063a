package org.formbind.internal.convert;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowDecision;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.fieldlookup.PostedRows;
import org.formbind.internal.initbinder.PathRules;
import org.formbind.internal.match.ListMatcher;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Refusals;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.springframework.validation.DataBinder;

/** Converts lists, sets and arrays. */
record ListConverter(PostConverter converter, ListShape shape, FieldChange list) {
    void convert() {
        PostedField node = list.posted();
        PostedRows posted = converter.reader.elements(node);
        if (posted == null) {
            converter.errors.reject(list, shape, ErrorCode.NO_LIST);
            return;
        }
        posted = node.hasText()
                ? new ListText(converter, shape, list).rowsIn(OptionOrder.restore(posted, list))
                : posted;
        if (posted == null || !converter.hasRowsToMatch(list, posted)) {
            return;
        }
        // The stored elements are copied, since the list is refilled in place.
        RowMatches rows =
                converter.rowsOf(list, posted, List.of(), new ArrayList<>(ListShape.elementsOf(list.current())));
        for (RowMatch row : rows.posted()) {
            if (BlankInput.isBlankNewRow(converter, shape.element(), row.posted())) {
                rows.decide(row, RowDecision.BLANK);
            }
        }
        BitSet removedOnPage = new ListMatcher(converter.reader, converter.rowComparison, shape, list, rows).match();
        rows.keepAllBut(converter.removable(
                shape.element(), list, requireNonNullElseGet(removedOnPage, rows::leftOut), position -> position));
        rows.setFinalOrder(
                convertRows(rows, converter.isSpringCompatible() && !posted.whole() && removedOnPage == null));
        if (posted.whole() || !rows.inFinalOrder().isEmpty()) {
            list.set(new Change.Rows(shape, rows));
        }
    }

    /** {@code fillsGaps} puts new elements between {@code a[0]} and {@code a[3]}, as Spring does. */
    private List<RowMatch> convertRows(RowMatches rows, boolean fillsGaps) {
        List<RowMatch> converted = new ArrayList<>(rows.posted().size());
        int growth = converter.rules.growth();
        int widestGap = growth == Integer.MAX_VALUE
                ? DataBinder.DEFAULT_AUTO_GROW_COLLECTION_LIMIT
                : Math.min(growth, converter.post.counter().limits().rows());
        int position = 0;
        for (RowMatch row : rows.arrange()) {
            int wanted = fillsGaps && !row.isStored()
                    ? RowTokens.position(row.posted().token())
                    : -1;
            if (wanted >= Math.max(rows.storedValues().size(), growth)) {
                throw tooManyRows();
            }
            for (; wanted < widestGap && position < wanted; position++) {
                converter.post.counter().countFields(1);
                converted.add(RowMatch.unposted());
            }
            // An option that stays chosen is the stored element, with no look-up.
            if (!row.isPosted() || (rows.areOptions() && row.isStored()) || convertRow(rows, row, position)) {
                converted.add(row);
                position += row.isPageOnly() ? 0 : 1;
            }
        }
        if (position > Math.max(rows.storedValues().size(), growth)) {
            throw tooManyRows();
        }
        return converted;
    }

    private RefusedPostException tooManyRows() {
        return Refusals.tooLarge(
                converter.errors.describe(list) + " has more than " + converter.rules.growth() + " rows",
                "the binder's autoGrowCollectionLimit");
    }

    /** Tells whether the row counts, in the collection or on the page. */
    private boolean convertRow(RowMatches rows, RowMatch row, int position) {
        Shape element = shape.element();
        boolean option = rows.named() == 0;
        if (row.origin() == ValueOrigin.UNKNOWN_ID && mayBringItsOwnId(row)) {
            rows.decide(row, RowDecision.NEW);
        }
        boolean moved = row.isStored() && row.storedPosition() != position;
        PathRules rules = moved
                ? list.rules().row(position, row.storedPosition())
                : list.rules().element(position);
        FieldChange value = list.row(position, rules, row);
        if (!row.isStored()
                && !row.isPageOnly()
                && !(converter.allows(element, value) && (option || converter.mayGrow(element, value)))) {
            return false;
        }
        row.setChanges(null, value);
        converter.convertRow(element, row, value);
        if (option
                && element.unwrapped().asBean() != null
                && (value.state() == FieldOutcome.State.REJECTED
                        || (value.change() instanceof Change.Value chosen && chosen.value() == null))) {
            // An option that names no entity would be a null among them.
            rows.decide(row, RowDecision.BLANK);
        }
        return true;
    }

    private boolean mayBringItsOwnId(RowMatch row) {
        BeanShape bean = shape.single().asBean();
        // Such a row that the page rendered and that is still to be kept was appended by the handler of the GET.
        boolean appended = bean != null
                && bean.assignsOwnId()
                && row.rendered() != null
                && bean.id() != null
                && isRenderedId(row, bean.id());
        return !converter.isIntoStoredObject()
                || row.isAddedOnPage()
                || appended
                || row.posted().value().isJson();
    }

    private static boolean isRenderedId(RowMatch row, Property id) {
        RenderedField rendered = requireNonNull(row.rendered()).member(id.fieldName());
        PostedField posted = row.posted().value().member(id.fieldName());
        return rendered != null && posted != null && Fingerprints.matches(rendered.fingerprint(false), posted.text());
    }
}
