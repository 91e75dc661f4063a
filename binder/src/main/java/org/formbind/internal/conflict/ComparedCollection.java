package org.formbind.internal.conflict;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowDecision;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.match.PostedId;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Mappings;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.springframework.util.ClassUtils;

/**
 * A list or map in its three versions: as stored, as the page rendered it, and as posted. It also decides a row that one user removed
 * while another edited it.
 */
record ComparedCollection(StalePage page, FieldChange change, StoredValue stored, RowMatches rows) {

    RenderedComparison comparison() {
        return page.comparison;
    }

    boolean merging() {
        return page.merging;
    }

    RenderedField rendered() {
        return requireNonNull(change.rendered());
    }

    /** The rows that the collection held when the page was rendered, in its order. */
    List<RenderedField> renderedRows() {
        return rendered().rows(comparison().afterLastPost);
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

    /** Whether it is a set that may have another order each time that it is loaded. */
    boolean isUnordered() {
        return stored.value() instanceof Set
                && !(stored.value() instanceof LinkedHashSet || stored.value() instanceof SortedSet);
    }

    boolean isEdited(RowMatch row) {
        PostedField key = row.posted().key();
        return page.edits.in(row.renderedValue(), row.posted().value())
                || (key != null && page.edits.in(requireNonNull(row.rendered()).member(FieldNames.KEY), key));
    }

    void conflict(ErrorCode code) {
        page.context.errors().conflict(change, rowShape(), code);
    }

    /** Decides a posted row that the page rendered and that the collection does not hold. */
    RowDecision forMissing(RowMatch row, RowAlignment.Finding why) {
        RenderedField rendered = row.renderedValue();
        BeanShape bean = rowShape().unwrapped().asBean();
        boolean hadId = why == RowAlignment.Finding.ID_MISSING;
        // The handler of the GET may have added it. A row that can be built in full is simply added again.
        if (!merging()
                && (!hadId || requireNonNull(bean).assignsOwnId())
                && rendered != null
                && !row.posted().value().isEmpty()
                && (comparison().wasRenderedBlank(rendered, stored)
                        || (why == RowAlignment.Finding.MISSING_AT_END && isWhole(rendered)))) {
            return row.decision();
        }
        if (!isEdited(row)) {
            return RowDecision.DROP;
        }
        return RowDecision.conflict(
                why == RowAlignment.Finding.UNCLEAR
                        ? ErrorCode.ROWS_UNCLEAR
                        : hadId && !isGone(requireNonNull(bean), row) ? ErrorCode.ROW_ELSEWHERE : ErrorCode.ROW_GONE);
    }

    /** Removes a stored row, and has the next page remember that. */
    void remove(RenderedField row, int position, BitSet removed) {
        rows.removed()
                .add(row.copy(comparison().afterLastPost).asRow(position, -1).addFlag(FieldFlag.REMOVED));
        removed.set(position);
    }

    /**
     * The same for a row that is known by its id or key, which is the child called {@code identity}. If the form merges and someone else
     * has edited the row, it goes only with the next save.
     */
    void removeKnown(RenderedField row, String identity, int position, BitSet removed) {
        if (!merging()
                || comparison()
                        .isAsRendered(
                                identity.equals(FieldNames.KEY) ? row.child(FieldNames.VALUE) : row,
                                storedRow(position))) {
            remove(row, position, removed);
            return;
        }
        RenderedField remembered =
                new RenderedField(row.key()).asRow(position, position).addFlag(FieldFlag.REMOVED);
        remembered.add(requireNonNull(row.member(identity)).copy(comparison().afterLastPost));
        rows.removed().add(remembered);
        rows.delayRemoval(position);
        conflict(ErrorCode.ROW_CHANGED);
    }

    /** Whether the page rendered every property of a row that a post can set. */
    boolean isWhole(RenderedField row) {
        return !(rowShape().unwrapped() instanceof BeanShape bean)
                || Fingerprints.revealsValue(comparison().fingerprint(row))
                || bean.properties().stream()
                        .filter(property -> (property.isWritable() || property.isArgument())
                                && !property.mapping().generated()
                                && !property.mapping().version()
                                && !property.mapping().shared()
                                && !(property.equals(bean.id()) && bean.assignsOwnId()))
                        .allMatch(property -> row.member(property.fieldName()) != null);
    }

    /**
     * Whether a row whose id the collection lacks is known to be deleted. It is if its owner has an id, or if JPA does not find it.
     * Otherwise the collection may be one page of a query, and the row on the next.
     */
    private boolean isGone(BeanShape bean, RowMatch row) {
        FieldChange owner = change.parent();
        Property id = bean.id();
        PostedField posted = id == null ? null : row.posted().value().member(id.fieldName());
        if (posted == null || (owner != null && page.context.target().shapes().identityOf(owner.current()) != null)) {
            return true;
        }
        Object value = PostedId.read(requireNonNull(id), posted);
        return Mappings.canFind(bean.type())
                && ClassUtils.isAssignableValue(id.shape().type(), value)
                && Mappings.find(bean.type(), requireNonNull(value)) == null;
    }
}
