package org.formbind.internal.shape;

/** Says how classes are mapped to a database. */
public final class Mappings {
    private Mappings() {}

    /** Whether the class or a superclass is an entity, as the class of a proxy is. */
    public static boolean isEntity(Class<?> type) {
        return Mapping.has(type.getAnnotations(), "Entity")
                || (type.getSuperclass() != null && isEntity(type.getSuperclass()));
    }
}
