package org.formbind.internal.shape;

import java.util.AbstractMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@code Map.Entry}. */
public final class EntryShape extends Shape {
    private final Shape key;
    private final Shape value;

    public EntryShape(Class<?> type, Shape key, Shape value) {
        super(Sort.ENTRY, type, null, null);
        this.key = key;
        this.value = value;
    }

    public Shape key() {
        return key;
    }

    public Shape value() {
        return value;
    }

    public Map.Entry<@Nullable Object, @Nullable Object> create(@Nullable Object key, @Nullable Object value) {
        return type() == AbstractMap.SimpleImmutableEntry.class
                ? new AbstractMap.SimpleImmutableEntry<>(key, value)
                : new AbstractMap.SimpleEntry<>(key, value);
    }

    @Override
    public Object defaults() {
        return create(null, null);
    }
}
