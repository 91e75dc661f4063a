package org.formbind.internal.jpa;

import java.util.stream.Stream;
import org.formbind.internal.shape.InstanceField;
import org.formbind.internal.shape.Mapping;
import org.formbind.internal.shape.Mappings;
import org.formbind.internal.shape.Proxies;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Tells whether an object is a JPA entity, is a part of one, or holds one. */
final class PersistentTypes {
    private enum Role {
        ENTITY,
        EMBEDDABLE,
        /** A plain class, such as a form object, with an entity in one of its fields. */
        HOLDS_ENTITY,
        NONE
    }

    private static final ClassValue<Role> ROLES = new ClassValue<>() {
        @Override
        protected Role computeValue(Class<?> type) {
            if (Mappings.isEntity(type)) {
                return Role.ENTITY;
            }
            if (Mapping.has(type.getAnnotations(), "Embeddable")) {
                return Role.EMBEDDABLE;
            }
            return InstanceField.allOf(type).stream()
                            .anyMatch(held -> Mappings.isEntity(held.field().getType()))
                    ? Role.HOLDS_ENTITY
                    : Role.NONE;
        }
    };

    /** How many levels below an entity a form object is looked for. */
    private static final int DEEPEST_PART = 4;

    private PersistentTypes() {}

    /** Whether an object is a part of a managed entity, such as its {@code @Embeddable}, its map or the value of a converted column. */
    static boolean isPartOfManagedEntity(Object value) {
        return Proxies.isPersistent(value)
                || Mappings.managedEntities().anyMatch(entity -> holds(entity, value, DEEPEST_PART));
    }

    private static boolean holds(Object owner, Object wanted, int levels) {
        Stream<?> parts = CollectionCopies.isContainer(owner)
                ? CollectionCopies.elementsOf(owner).stream()
                : InstanceField.allOf(owner.getClass()).stream()
                        .map(field -> ReflectionUtils.getField(field.field(), owner));
        return parts.anyMatch(part -> part == wanted
                || (part != null
                        && levels > 0
                        && !isEntity(part)
                        && Proxies.isLoaded(part)
                        && holds(part, wanted, levels - 1)));
    }

    /** Whether a value is an entity, or a proxy for one. */
    static boolean isEntity(@Nullable Object value) {
        return roleOf(value) == Role.ENTITY;
    }

    static boolean isEntityOrEmbeddable(Object value) {
        return roleOf(value) == Role.ENTITY || roleOf(value) == Role.EMBEDDABLE;
    }

    static boolean isOrHoldsEntity(@Nullable Object value) {
        return roleOf(value) == Role.ENTITY || roleOf(value) == Role.HOLDS_ENTITY;
    }

    private static Role roleOf(@Nullable Object value) {
        return value == null || value.getClass().getClassLoader() == null ? Role.NONE : ROLES.get(value.getClass());
    }
}
