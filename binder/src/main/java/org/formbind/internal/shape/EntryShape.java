package org.formbind.internal.shape;

import java.util.AbstractMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@code Map.Entry}. */
public record EntryShape(Class<?> type, Shape key, Shape value) implements Shape {

    public Map.Entry<@Nullable Object, @Nullable Object> create(@Nullable Object key, @Nullable Object value) {
        return type == AbstractMap.SimpleImmutableEntry.class
                ? new AbstractMap.SimpleImmutableEntry<>(key, value)
                : new AbstractMap.SimpleEntry<>(key, value);
    }

    @Override
    public <A> void accept(Visitor<A> visitor, A argument) {
        visitor.entry(this, argument);
    }

    @Override
    public Object defaults() {
        return create(null, null);
    }
}
