package org.formbind.internal.shape;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;
import org.springframework.util.LinkedCaseInsensitiveMap;

/** A map of any kind. Its keys are read and written as text. */
public record MapShape(Class<?> type, ScalarShape key, Shape value) implements Shape {
    private static final List<Class<?>> KINDS =
            List.of(LinkedHashMap.class, TreeMap.class, ConcurrentHashMap.class, ConcurrentSkipListMap.class);

    /** An empty map that tells keys apart as the current one does. */
    @SuppressWarnings("unchecked") // The keys are bound to the key type.
    public static <V extends @Nullable Object> Map<Object, V> keyedLike(@Nullable Object current) {
        if (current instanceof SortedMap<?, ?> sorted && sorted.comparator() != null) {
            return new TreeMap<>((Comparator<Object>) sorted.comparator());
        }
        return current instanceof LinkedCaseInsensitiveMap<?> caseless
                ? (Map<Object, V>) (Map<?, ?>) new LinkedCaseInsensitiveMap<>(caseless.getLocale())
                : new LinkedHashMap<>();
    }

    /** Where to gather the content for {@link #fill}. A plain empty map takes it directly. */
    @SuppressWarnings("unchecked") // The content is bound to the key and value types.
    public static Map<Object, @Nullable Object> contentFor(@Nullable Object current) {
        return current instanceof Map<?, ?> map && map.getClass() == LinkedHashMap.class && map.isEmpty()
                ? (Map<Object, @Nullable Object>) map
                : keyedLike(current);
    }

    /**
     * Gives the current map this content and returns it, or returns a new map where the current one cannot change.
     *
     * @throws UnbuildableType if no such map can be made
     */
    public Object fill(@Nullable Object current, Map<Object, @Nullable Object> content) {
        try {
            if (current instanceof Map<?, ?> map && (current == content || refill(map, content))) {
                return current;
            }
            if (type.isInstance(content)) {
                return content;
            }
            Map<?, ?> created = create();
            if (!refill(created, content)) {
                throw new UnbuildableType(type, "Declare it as a Map.");
            }
            return created;
        } catch (ClassCastException e) {
            throw new UnbuildableType(
                    type, "Make " + key.type().getName() + " Comparable, or start with a map that has a comparator.");
        }
    }

    private Map<?, ?> create() {
        Class<?> kind =
                KINDS.stream().filter(type::isAssignableFrom).findFirst().orElse(type);
        try {
            return CollectionFactory.createMap(kind, key.type(), 16);
        } catch (IllegalArgumentException e) {
            throw new UnbuildableType(type, "Declare it as a Map, or give it a constructor with no parameters.");
        }
    }

    @SuppressWarnings("unchecked") // The content was bound to the key and value types.
    private static boolean refill(Map<?, ?> map, Map<Object, @Nullable Object> content) {
        Map<Object, @Nullable Object> target = (Map<Object, @Nullable Object>) map;
        try {
            target.clear();
            content.forEach((key, value) -> {
                if (value != null) {
                    target.put(key, value);
                } else {
                    NullEntry.offer(() -> target.put(key, null));
                }
            });
            return true;
        } catch (UnsupportedOperationException e) {
            return false;
        }
    }
}
