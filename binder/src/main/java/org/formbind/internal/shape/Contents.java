package org.formbind.internal.shape;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;

/** Refills a collection or map in place. It writes nothing if the content is the same, so that JPA sees no change. */
public final class Contents {
    private Contents() {}

    /** Tells whether the collection has the content now. It has not if it is immutable. */
    @SuppressWarnings("unchecked") // The content was bound to the element type.
    public static boolean refill(Collection<?> collection, List<@Nullable Object> content) {
        Collection<@Nullable Object> target = (Collection<@Nullable Object>) collection;

        try {
            if (target instanceof Set ? isCurrent(target, content) : areTheSame(target, content)) {
                return true;
            }
            target.clear();

            for (Object element : content) {
                tolerateNull(element, () -> target.add(element));
            }
            return true;
        } catch (UnsupportedOperationException e) {
            return false;
        }
    }

    /** Tells whether the map has the content now. It has not if it is immutable. */
    @SuppressWarnings("unchecked") // The content was bound to the key and value types.
    public static boolean refill(Map<?, ?> map, Map<?, ?> content) {
        Map<Object, @Nullable Object> target = (Map<Object, @Nullable Object>) map;
        if (target.size() == content.size()
                && (Proxies.isPersistent(target) || areTheSame(target.keySet(), content.keySet()))
                && content.entrySet().stream()
                        .allMatch(entry -> target.containsKey(entry.getKey())
                                && isSame(target.get(entry.getKey()), entry.getValue()))) {
            return true;
        }
        try {
            target.clear();
            content.forEach((key, value) -> tolerateNull(value, () -> target.put(key, value)));
            return true;
        } catch (UnsupportedOperationException e) {
            return false;
        }
    }

    /** Another map, set or list with the content that a collection or array has now; null for null. */
    public static @Nullable Object copyOf(@Nullable Object container) {
        if (container instanceof DeclaredMap declared) {
            return declared.copy();
        }
        if (container instanceof Map<?, ?> map) {
            return new LinkedHashMap<>(map);
        }
        return container == null
                ? null
                : container instanceof Set<?> set
                        ? new LinkedHashSet<>(set)
                        : new ArrayList<>(ListShape.elementsOf(container));
    }

    /** Whether both hold the very same objects, or equal single values, in one order. */
    public static boolean areTheSame(Collection<?> held, Collection<?> content) {
        if (held.size() != content.size()) {
            return false;
        }
        Iterator<?> others = content.iterator();
        for (Object element : held) {
            if (!isSame(element, others.next())) {
                return false;
            }
        }
        return true;
    }

    /** An element that was edited in place may hash differently now. A database keeps no order for a set. */
    private static boolean isCurrent(Collection<@Nullable Object> set, List<@Nullable Object> content) {
        return (Proxies.isPersistent(set)
                        ? set.size() == content.size() && new HashSet<>(content).size() == content.size()
                        : areTheSame(set, content))
                && content.stream().allMatch(element -> element != null && set.contains(element));
    }

    /** An application's {@code equals} may leave out what has changed, so only the platform's is trusted. */
    private static boolean isSame(@Nullable Object held, @Nullable Object value) {
        return held == value || (held != null && BeanUtils.isSimpleValueType(held.getClass()) && held.equals(value));
    }

    /** Some collections refuse null, and the only way to find out is to try. They go without. */
    private static void tolerateNull(@Nullable Object value, Runnable adding) {
        try {
            adding.run();
        } catch (NullPointerException e) {
            if (value != null) {
                throw e;
            }
        }
    }
}
