package org.formbind.internal.match;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowDecision;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.fieldlookup.PostReader;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/** Matches the posted rows of a list to its stored elements: by id, by what the page rendered, or with no page state by position. */
public record ListMatcher(
        PostReader reader, RowComparison comparison, ListShape shape, FieldChange list, RowMatches rows) {
    /**
     * Decides each posted row.
     *
     * @return the positions of the elements that the post removes; null if the rows went by position
     */
    public @Nullable BitSet match() {
        BeanShape entity = entityShape();
        if (entity != null) {
            matchByIds(entity);
        }
        BitSet removed = comparison.matchRows(shape, list, rows);
        if (removed == null && !rows.storedValues().isEmpty()) {
            matchByPositions();
        }
        return removed;
    }

    private void matchByIds(BeanShape entity) {
        Map<Object, Integer> byId = new HashMap<>();
        for (int position = 0; position < rows.storedValues().size(); position++) {
            Object id = storedId(entity, position);
            if (id != null) {
                byId.put(id, position);
            }
        }
        for (RowMatch row : rows.posted()) {
            PostedField node = row.copyOf() != null || row.isPageOnly() ? null : idNode(entity, row);
            Object id = node == null ? null : PostedId.read(requireNonNull(entity.id()), node);
            Integer position = id == null ? null : byId.remove(id);
            if (id != null) {
                rows.decide(row, position == null ? RowDecision.UNKNOWN_ID : RowDecision.stored(position));
            }
        }
    }

    private void matchByPositions() {
        ToIntFunction<String> positionOfToken = positions();
        for (RowMatch row : rows.posted()) {
            int position = row.origin() == ValueOrigin.NEW
                    ? positionOfToken.applyAsInt(row.posted().token())
                    : -1;
            if (position >= 0
                    && position < rows.storedValues().size()
                    && !rows.isClaimed(position)
                    && mayBe(row, position)) {
                rows.decide(row, RowDecision.stored(position));
            }
        }
    }

    /** A row that says it has no id, as JSON does by leaving it out, is not the row of an element that has one. */
    private boolean mayBe(RowMatch row, int position) {
        BeanShape entity = entityShape();
        return entity == null
                || !(row.posted().value().isJson() || idNode(entity, row) != null)
                || storedId(entity, position) == null;
    }

    /** A token is the position that its row had at first. Where a failed post has moved the rows since, the page says where to. */
    private ToIntFunction<String> positions() {
        PostedField index = list.posted().index();
        String bound = comparison.isAsLastPostLeftIt() && index != null ? index.read(MetadataField.BOUND) : null;
        if (bound == null) {
            return RowTokens::position;
        }
        Map<String, Integer> byToken = new HashMap<>();
        String[] tokens = bound.split(",", rows.storedValues().size() + 1);
        for (int i = 0; i < tokens.length; i++) {
            byToken.put(tokens[i], i);
        }
        return token -> byToken.getOrDefault(token, -1);
    }

    /** The shape of the elements, if they have an id that one field can hold. */
    private @Nullable BeanShape entityShape() {
        BeanShape bean = shape.single().asBean();
        return bean != null && bean.id() != null ? bean : null;
    }

    private @Nullable Object storedId(BeanShape entity, int position) {
        return entity.idOf(Shape.unwrap(rows.storedValues().get(position)));
    }

    private @Nullable PostedField idNode(BeanShape entity, RowMatch row) {
        return reader.properties(entity, row.posted().value())[
                requireNonNull(entity.id()).position()];
    }
}
