package org.formbind.internal.shape;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The content for a map, in its order. It only lists entries, since a hash table would be built just to be copied. */
public final class Entries extends AbstractMap<@Nullable Object, @Nullable Object> {
    private final List<Map.Entry<@Nullable Object, @Nullable Object>> entries;

    public Entries(int expected) {
        entries = new ArrayList<>(expected);
    }

    public static Entries of(Map<?, ?> map) {
        Entries copy = new Entries(map.size());
        map.forEach(copy::add);
        return copy;
    }

    /** Of two entries with one key, a map keeps the later value. */
    public void add(@Nullable Object key, @Nullable Object value) {
        entries.add(new SimpleImmutableEntry<>(key, value));
    }

    @Override
    public Set<Map.Entry<@Nullable Object, @Nullable Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Map.Entry<@Nullable Object, @Nullable Object>> iterator() {
                return entries.iterator();
            }

            @Override
            public int size() {
                return entries.size();
            }
        };
    }
}
