package org.formbind.internal.result;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.formbind.internal.shape.ListShape;
import org.jspecify.annotations.Nullable;

/**
 * Gives the elements of collections by position. A set or a linked list is copied once, and not walked for each error.
 */
public final class ElementIndex {
    private final IdentityHashMap<Object, List<?>> lists = new IdentityHashMap<>(0);
    private final IdentityHashMap<List<?>, IdentityHashMap<@Nullable Object, Integer>> positions =
            new IdentityHashMap<>(0);

    public List<?> of(@Nullable Object collection) {
        return collection == null || collection instanceof ArrayList
                ? ListShape.elementsOf(collection)
                : lists.computeIfAbsent(collection, ListShape::elementsOf);
    }

    /** Where this very object first stands in a list that {@link #of} gave, or -1. */
    public int positionIn(List<?> elements, @Nullable Object element) {
        return positions.computeIfAbsent(elements, ElementIndex::index).getOrDefault(element, -1);
    }

    private static IdentityHashMap<@Nullable Object, Integer> index(List<?> elements) {
        IdentityHashMap<@Nullable Object, Integer> index = new IdentityHashMap<>(elements.size());
        for (int i = 0; i < elements.size(); i++) {
            index.putIfAbsent(elements.get(i), i);
        }
        return index;
    }
}
