package org.formbind.internal.apply;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;

/** Gives a list or map its rows. A collection that can change keeps its instance, which JPA's {@code orphanRemoval} needs. */
record RowsApplier(ChangeApplier applier, FieldChange collection, RowMatches matches) {
    Object applyToList(ListShape shape, @Nullable Object current) {
        Shape element = shape.element();
        List<?> defaults = collection.isStored() ? List.of() : ListShape.elementsOf(current);
        List<@Nullable Object> content = new ArrayList<>(matches.inFinalOrder().size());
        for (RowMatch row : matches.inFinalOrder()) {
            Object held = !row.isStored()
                    ? (row.isPosted() ? element.absent() : element.defaults())
                    : row.storedPosition() < defaults.size()
                            ? defaults.get(row.storedPosition())
                            : applier.target().toWrite(row.storedValue());
            Object value = applier.valueAfter(element, row.valueChange(), held);
            row.setApplied(!row.isPageOnly(), value);
            if (row.isInCollection()) {
                content.add(value);
            }
        }
        Object filled = shape.fill(current, content);
        if (!(filled instanceof ArrayList) && filled instanceof Collection<?> set && set.size() < content.size()) {
            noteMergedRows(set, element);
        }
        return filled;
    }

    Object applyToMap(MapShape shape, @Nullable Object current) {
        Map<?, ?> defaults = !collection.isStored() && current instanceof Map<?, ?> map ? map : Map.of();
        Map<@Nullable Object, @Nullable Object> content =
                CollectionUtils.newLinkedHashMap(matches.inFinalOrder().size());
        for (RowMatch row : matches.inFinalOrder()) {
            Object held = !row.isStored()
                    ? (row.posted().value().isEmpty()
                            ? shape.value().empty()
                            : shape.value().absent())
                    : !defaults.isEmpty() && defaults.containsKey(row.storedKey())
                            ? defaults.get(row.storedKey())
                            : applier.target().toWrite(row.storedValue());
            Object value = applier.valueAfter(shape.value(), row.valueChange(), held);
            Object key = row.isPosted() ? row.key() : row.storedKey();
            row.setApplied(key != null || !row.isPosted(), key);
            if (row.isInCollection()) {
                content.put(key, value);
            }
        }
        return shape.fill(current, content);
    }

    /**
     * A set holds equal rows once, and the others are only shown again. Beans may be equal though they differ, as two new entities
     * are by their null ids, so losing one of those is an error.
     */
    private void noteMergedRows(Collection<?> set, Shape element) {
        Set<@Nullable Object> held = Collections.newSetFromMap(new IdentityHashMap<>());
        held.addAll(set);
        for (RowMatch row : matches.inFinalOrder()) {
            if (row.isInCollection() && !held.remove(row.appliedAs())) {
                FieldChange change = row.valueChange();
                if (change == null
                        ? !element.unwrapped().isLeaf()
                        : (change.change() instanceof Change.Bean bean
                                && !bean.shape().type().isRecord())) {
                    applier.errors().reject(requireNonNullElse(change, collection), element, ErrorCode.DUPLICATE_KEY);
                }
                row.setApplied(false, null);
            }
        }
    }
}
