package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;
import org.springframework.util.CollectionUtils;
import org.springframework.util.LinkedCaseInsensitiveMap;

/** A map of any kind. Its keys are read and written as text. */
public final class MapShape extends Shape {
    private static final List<Class<?>> KINDS =
            List.of(LinkedHashMap.class, TreeMap.class, ConcurrentHashMap.class, ConcurrentSkipListMap.class);

    private final Shape key;
    private final EntryShape entry;

    /** {@code codec} reads the whole of it from one text, where a converter or {@code Properties} calls for that. */
    MapShape(Class<?> type, Shape key, Shape value, @Nullable TextCodec codec) {
        super(Sort.MAP, type, codec, value);
        this.entry = new EntryShape(Map.Entry.class, key, value);
        this.key = key;
    }

    /** An empty map that tells keys apart as the current one does. */
    @SuppressWarnings("unchecked") // The keys are bound to the key type.
    public static <V extends @Nullable Object> Map<Object, V> keyedLike(@Nullable Object current, int size) {
        if (current instanceof SortedMap<?, ?> sorted && sorted.comparator() != null) {
            return new TreeMap<>((Comparator<Object>) sorted.comparator());
        }
        return current instanceof LinkedCaseInsensitiveMap<?> caseless
                ? (Map<Object, V>) (Map<?, ?>) new LinkedCaseInsensitiveMap<>(caseless.getLocale())
                : CollectionUtils.newLinkedHashMap(size);
    }

    public Shape key() {
        return key;
    }

    public TextCodec keyCodec() {
        return requireNonNull(key.codec());
    }

    public Shape value() {
        return requireNonNull(row());
    }

    public EntryShape entry() {
        return entry;
    }

    @Override
    public Object empty() {
        return fill(null, Map.of());
    }

    /**
     * Gives the current map this content and returns it, or returns a new map where the current one cannot change.
     *
     * @throws UnbuildableType if no such map can be made
     */
    public Object fill(@Nullable Object current, Map<?, ?> content) {
        Class<?> type = type();
        try {
            if (current instanceof Map<?, ?> map && Contents.refill(map, content)) {
                return current;
            }
            Map<?, ?> like = keyedLike(current, content.size());
            Map<?, ?> created = type.isInstance(like) ? like : create();
            if (!Contents.refill(created, content)) {
                throw new UnbuildableType(type, "Declare it as a Map.");
            }
            return created;
        } catch (ClassCastException e) {
            throw new UnbuildableType(
                    type, "Make " + key.type().getName() + " Comparable, or start with a map that has a comparator.");
        }
    }

    private Map<?, ?> create() {
        Class<?> type = type();
        Class<?> kind =
                KINDS.stream().filter(type::isAssignableFrom).findFirst().orElse(type);
        try {
            return CollectionFactory.createMap(kind, key.type(), 16);
        } catch (IllegalArgumentException e) {
            throw new UnbuildableType(type, "Declare it as a Map, or give it a constructor with no parameters.");
        }
    }
}
