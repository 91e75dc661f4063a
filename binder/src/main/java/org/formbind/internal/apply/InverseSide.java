package org.formbind.internal.apply;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Contents;
import org.formbind.internal.shape.InstanceField;
import org.formbind.internal.shape.Mapping;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * JPA saves only the owning side of an association. So when a {@code mappedBy} property changes, each element that joins or leaves
 * it is told of its owner. The values of a {@code @MapKey} map get their keys likewise.
 */
final class InverseSide {
    private final Mapping mapping;
    private final @Nullable String keyProperty;
    private final WriteTarget target;
    private final Set<Object> before = Collections.newSetFromMap(new IdentityHashMap<>(0));

    /** Starts from the property's value before the change. */
    InverseSide(Property property, @Nullable Object value, WriteTarget target) {
        this.mapping = property.mapping();
        this.target = target;
        BeanShape row = mapping.mapKey() == null
                ? null
                : requireNonNullElse(property.shape().row(), property.shape()).asBean();
        Property key = row == null ? null : row.property(requireNonNullElse(mapping.keyProperty(row), ""));
        this.keyProperty = key != null && key.mapping().generated() ? null : mapping.keyProperty(row);
        if (!mapping.mappedBy().isEmpty()) {
            before.addAll(elementsOf(value));
        }
    }

    void updateOwningSide(@Nullable Object value, Object owner) {
        if (keyProperty != null && value instanceof Map<?, ?> map) {
            map.forEach((key, element) -> set(element, requireNonNull(keyProperty), key));
        }
        if (mapping.mappedBy().isEmpty()) {
            return;
        }
        for (Object element : elementsOf(value)) {
            if (!before.remove(element)) {
                link(element, owner, true);
            }
        }
        if (!mapping.removesOrphans()) {
            before.forEach(element -> link(element, owner, false));
        }
    }

    private void link(Object element, Object owner, boolean joins) {
        if (mapping.relation() != Mapping.Relation.MANY_TO_MANY) {
            if (joins || isNullable(element)) {
                set(element, mapping.mappedBy(), joins ? owner : null);
            }
            return;
        }
        Object real = Proxies.real(requireNonNull(target.toWrite(element)));
        if (get(real, mapping.mappedBy()) instanceof Collection<?> owners) {
            List<@Nullable Object> content = new ArrayList<>(owners);
            content.removeIf(other -> other != null && Proxies.real(other) == Proxies.real(owner));
            if (joins) {
                content.add(owner);
            }
            Contents.refill(owners, content);
        }
    }

    /** A row that must have an owner keeps it. The handler has to delete such a row, or the mapping needs {@code orphanRemoval}. */
    private boolean isNullable(Object element) {
        Field field = ReflectionUtils.findField(Proxies.userClass(element), mapping.mappedBy());
        Property property = Shapes.propertyOf(element, mapping.mappedBy());
        return (property != null
                        ? property.annotations().stream()
                        : field == null ? Stream.<Annotation>empty() : Arrays.stream(field.getAnnotations()))
                .noneMatch(one -> one.annotationType().getSimpleName().matches("Id|MapsId|NotNull")
                        || Stream.of("optional", "nullable")
                                .anyMatch(
                                        attribute -> Objects.equals(AnnotationUtils.getValue(one, attribute), false)));
    }

    /** The path may lead through an embedded id, as {@code id.order} does. */
    private static void set(@Nullable Object element, String path, @Nullable Object value) {
        if (element == null) {
            return;
        }
        String[] steps = path.split("\\.", 2);
        if (steps.length == 2) {
            set(get(element, steps[0]), steps[1], value);
            return;
        }
        Object held = get(element, path);
        if (held == value || (value instanceof Comparable && value.equals(held))) {
            return;
        }
        InstanceField field = fieldOf(element, path);
        Property property = Shapes.propertyOf(element, path);
        if (field != null
                && (value == null || ClassUtils.isAssignableValue(field.field().getType(), value))) {
            field.set(Proxies.real(element), value);
        } else if (field == null && property != null && property.isWritable()) {
            property.set(element, value);
        }
    }

    /** A field counts before a getter or setter, as it does for JPA, since those may do more. */
    private static @Nullable Object get(Object element, String name) {
        InstanceField field = fieldOf(element, name);
        Property property = field == null ? Shapes.propertyOf(element, name) : null;
        return field != null ? field.get(Proxies.real(element)) : property == null ? null : property.get(element);
    }

    private static @Nullable InstanceField fieldOf(Object element, String name) {
        return InstanceField.allOf(Proxies.real(element).getClass()).stream()
                .filter(one -> one.field().getName().equals(name))
                .findFirst()
                .orElse(null);
    }

    private static List<Object> elementsOf(@Nullable Object held) {
        Object value = Shape.unwrap(held);
        Collection<?> elements = value instanceof Map<?, ?> map
                ? map.values()
                : value instanceof Collection<?> collection ? collection : Collections.singleton(value);
        return elements.stream()
                .filter(Objects::nonNull)
                .<Object>map(Objects::requireNonNull)
                .toList();
    }
}
