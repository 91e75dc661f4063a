package org.formbind.internal.shape;

import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import org.formbind.internal.shape.Shape.Sort;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** A {@code Map.Entry}. It is bound as a record with the two properties {@code key} and {@code value} would be. */
public final class EntryShape extends Shape {
    private final BeanShape parts;

    public EntryShape(Class<?> type, Shape key, Shape value) {
        super(Sort.ENTRY, type, null, null);
        List<Property> properties = List.of(
                new Property("key", "key", 0, null, () -> key, entry -> ((Map.Entry<?, ?>) entry).getKey(), null),
                new Property(
                        "value", "value", 1, null, () -> value, entry -> ((Map.Entry<?, ?>) entry).getValue(), null));
        Creator creator = (arguments, given) -> create(arguments[0], given.test(1) ? arguments[1] : value.empty());
        this.parts = new BeanShape(ResolvableType.forClass(type), null, creator, properties);
    }

    public Shape key() {
        return parts.propertyAt(0).shape();
    }

    public Shape value() {
        return parts.propertyAt(1).shape();
    }

    @Override
    public BeanShape asBeanOrEntry() {
        return parts;
    }

    @Override
    public Object defaults() {
        return create(null, null);
    }

    private Object create(@Nullable Object key, @Nullable Object value) {
        return type() == AbstractMap.SimpleImmutableEntry.class
                ? new AbstractMap.SimpleImmutableEntry<>(key, value)
                : new AbstractMap.SimpleEntry<>(key, value);
    }
}
