package org.formbind.internal.jpa;

import org.formbind.internal.shape.InstanceField;
import org.formbind.internal.shape.Mapping;
import org.formbind.internal.shape.Mappings;
import org.jspecify.annotations.Nullable;

/** Tells the classes whose objects a persistence context may be watching. */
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

    private PersistentTypes() {}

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
