package org.formbind.internal.bind;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Contents;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** What one bean or collection held before a post. Fields are read and put back directly, since setters have effects. */
final class Snapshot {
    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            ReflectionUtils.doWithFields(
                    type,
                    fields::add,
                    field -> !Modifier.isStatic(field.getModifiers())
                            && !field.getName().startsWith("$$_hibernate")
                            && !Shapes.isPlatformType(field.getDeclaringClass())
                            && field.trySetAccessible());
            return List.copyOf(fields);
        }
    };

    private final Object subject;
    private final List<Field> fields;
    private final List<@Nullable Object> values = new ArrayList<>();
    private final Map<Object, @Nullable Object> entries = new LinkedHashMap<>(0);
    private final boolean wasClean;

    Snapshot(Object subject) {
        this.subject = subject;
        this.fields = isBean(subject) ? fieldsOf(subject.getClass()) : List.of();
        fields.forEach(field -> values.add(ReflectionUtils.getField(field, subject)));
        if (subject instanceof Collection<?> collection) {
            values.addAll(collection);
        } else if (subject instanceof Map<?, ?> map) {
            entries.putAll(map);
        }
        this.wasClean = Proxies.isPersistent(subject) && Objects.equals(Proxies.call(subject, "isDirty"), false);
    }

    /** A lazy collection that nothing has loaded cannot have changed. */
    static boolean covers(Object value) {
        boolean holder = value instanceof Collection
                || value instanceof Map
                || value instanceof Map.Entry
                || value instanceof Object[];
        return holder ? Proxies.isLoaded(value) : isBean(value);
    }

    static List<Field> fieldsOf(Class<?> type) {
        return FIELDS.get(type);
    }

    /** A collection of the original's class with this content, or a plain one for Hibernate's own. */
    static Object copyOf(Collection<?> original, List<@Nullable Object> content) {
        Class<?> type = !Proxies.isPersistent(original)
                        && ClassUtils.hasConstructor(original.getClass())
                        && !(original instanceof SortedSet)
                ? original.getClass()
                : original instanceof SortedSet ? SortedSet.class : original instanceof Set ? Set.class : List.class;
        Object empty = original instanceof EnumSet<?> constants
                ? constants.clone()
                : original instanceof SortedSet<?> sorted ? new TreeSet<>(sorted.comparator()) : null;
        return new ListShape(type, AnyShape.ANY, null).fill(empty, content);
    }

    static Object copyOf(Map<?, ?> original, Map<Object, @Nullable Object> content) {
        Map<?, ?> copy = original instanceof EnumMap<?, ?> constants
                ? constants.clone()
                : original instanceof SortedMap<?, ?> sorted
                        ? new TreeMap<>(sorted.comparator())
                        : !Proxies.isPersistent(original) && ClassUtils.hasConstructor(original.getClass())
                                ? BeanUtils.instantiateClass(original.getClass())
                                : content;
        return Contents.refill(copy, content) ? copy : content;
    }

    Stream<Object> collections() {
        return isBean(subject)
                ? values.stream()
                        .filter(value -> value instanceof Collection || value instanceof Map)
                        .map(Objects::requireNonNull)
                : Stream.empty();
    }

    void restoreFields() {
        for (int i = 0; i < fields.size() && !subject.getClass().isRecord(); i++) {
            ReflectionUtils.setField(fields.get(i), subject, values.get(i));
        }
    }

    /** Hibernate would count a collection that was refilled as changed, and raise its owner's version. */
    void restoreContent() {
        if (subject instanceof Collection<?> collection) {
            Contents.refill(collection, values);
        } else if (subject instanceof Map<?, ?> map) {
            Contents.refill(map, entries);
        }
        if (wasClean) {
            Proxies.call(subject, "clearDirty");
        }
    }

    private static boolean isBean(Object value) {
        return !(value instanceof Collection
                || value instanceof Map
                || value instanceof Enum
                || value.getClass().isArray()
                || Shapes.isPlatformType(value.getClass()));
    }
}
