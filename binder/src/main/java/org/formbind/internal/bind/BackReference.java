package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.Map;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Points the new rows of a {@code @OneToMany(mappedBy)} collection at their owner. JPA would save them with none. */
final class BackReference {
    private BackReference() {}

    static void set(Property collection, @Nullable Object value, Object owner) {
        String name = collection.mapping().mappedBy();
        if (name.isEmpty()) {
            return;
        }
        for (Object row : value instanceof Map<?, ?> map ? map.values() : ListShape.elementsOf(value)) {
            Field field = row == null ? null : ReflectionUtils.findField(row.getClass(), name);
            if (field != null && field.getType().isInstance(owner) && field.trySetAccessible()) {
                Object real = Proxies.real(requireNonNull(row));
                if (ReflectionUtils.getField(field, real) == null) {
                    ReflectionUtils.setField(field, real, owner);
                }
            }
        }
    }
}
