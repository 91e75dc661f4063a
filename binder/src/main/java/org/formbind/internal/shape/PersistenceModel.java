package org.formbind.internal.shape;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a persistence provider knows of its classes. Where no model knows a class, its annotations are read. */
public interface PersistenceModel {
    /** What the provider says of one attribute. */
    record Attribute(boolean id, boolean version, Mapping.Relation relation) {}

    boolean isEntity(Class<?> type);

    /** Null if the provider does not map such an attribute. */
    @Nullable
    Attribute attribute(Class<?> owner, String name);

    /** Whether the current request's persistence context holds this very object. */
    boolean isManaged(Object entity);

    /** The entities that the current request's persistence context holds, as far as the provider tells. */
    Stream<Object> managedEntities();

    /** The stored entity with this id; null if there is none, or the provider does not map the class. */
    @Nullable
    Object find(Class<?> type, Object id);
}
