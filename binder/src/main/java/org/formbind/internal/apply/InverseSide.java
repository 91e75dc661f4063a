package org.formbind.internal.apply;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.Map;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Mapping;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** JPA saves only the owning side of an association. So a change to a {@code mappedBy} property is carried over to its elements. */
final class InverseSide {
    private final Mapping mapping;

    /** Starts from the property's value before the change. */
    InverseSide(Property property, @Nullable Object before, WriteTarget target) {
        this.mapping = property.mapping();
    }

    void updateOwningSide(@Nullable Object value, Object owner) {
        if (mapping.mappedBy().isEmpty()) {
            return;
        }
        for (Object row : value instanceof Map<?, ?> map ? map.values() : ListShape.elementsOf(value)) {
            Field field = row == null ? null : ReflectionUtils.findField(row.getClass(), mapping.mappedBy());
            if (field != null && field.getType().isInstance(owner) && field.trySetAccessible()) {
                Object real = Proxies.real(requireNonNull(row));
                if (ReflectionUtils.getField(field, real) == null) {
                    ReflectionUtils.setField(field, real, owner);
                }
            }
        }
    }
}
