package org.formbind.internal.shape;

import java.lang.annotation.Annotation;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says how classes are mapped to a database, by the {@link PersistenceModel}s of the running applications or else by annotations. */
public final class Mappings {
    /** Shapes outlive an application context, so they must not keep its model alive. */
    private static final List<WeakReference<PersistenceModel>> MODELS = new CopyOnWriteArrayList<>();

    private Mappings() {}

    /** Adds a model, for as long as the caller holds it. */
    public static void register(PersistenceModel model) {
        MODELS.removeIf(known -> known.get() == null);
        MODELS.add(new WeakReference<>(model));
    }

    /** Whether the class or a superclass is an entity, as the class of a proxy is. */
    public static boolean isEntity(Class<?> type) {
        return Mapping.has(type.getAnnotations(), "Entity")
                || canFind(type)
                || (type.getSuperclass() != null && isEntity(type.getSuperclass()));
    }

    /** Whether a persistence context holds this very object. False says nothing of whether it is stored. */
    public static boolean isManaged(@Nullable Object value) {
        return value != null && models().anyMatch(model -> model.isManaged(value));
    }

    /** The entities that a persistence context of this request holds. */
    public static Stream<Object> managedEntities() {
        return models().flatMap(PersistenceModel::managedEntities);
    }

    /** Whether {@link #find} can load objects of this class. */
    public static boolean canFind(Class<?> type) {
        return models().anyMatch(model -> model.isEntity(type));
    }

    /** The stored entity with this id; null if there is none. */
    public static @Nullable Object find(Class<?> type, Object id) {
        return models().flatMap(model -> Stream.ofNullable(model.find(type, id)))
                .findFirst()
                .orElse(null);
    }

    static Mapping of(Class<?> owner, String name, Annotation[] annotations) {
        Optional<PersistenceModel.Attribute> known = models().flatMap(
                        model -> Stream.ofNullable(model.attribute(owner, name)))
                .findFirst();
        return Mapping.of(name, annotations, known.orElse(null));
    }

    /** Whether a field is an id or a version. Those are read even where the class has no getter for them. */
    static boolean identifies(Field field) {
        Mapping mapping = of(field.getDeclaringClass(), field.getName(), field.getAnnotations());
        return mapping.id() || mapping.version();
    }

    private static Stream<PersistenceModel> models() {
        return MODELS.stream().flatMap(known -> Stream.ofNullable(known.get()));
    }
}
