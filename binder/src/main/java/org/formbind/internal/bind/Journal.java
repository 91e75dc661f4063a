package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ReflectionUtils;

/**
 * Remembers what a post changes in stored entities. A persistence context flushes whatever they hold, so after a post with
 * errors they are put back, and the handler gets copies with the bound values.
 */
final class Journal {
    private static final SpringObjenesis UNCONSTRUCTED = new SpringObjenesis();

    private final String name;
    private final boolean mayBeManaged;
    private final IdentityHashMap<Object, Snapshot> touched = new IdentityHashMap<>(0);
    private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>(0);
    private boolean active;

    /** An object in a session outlives its persistence context, and keeps what a failed post did to it. */
    Journal(String name, boolean mayBeManaged) {
        this.name = name;
        this.mayBeManaged = mayBeManaged;
    }

    /** The form object's name. */
    String name() {
        return name;
    }

    /** In the first pass. Without a stored entity, nothing is remembered. */
    void meet(BeanShape shape, Spot at) {
        active |= at.stored && shape.isEntity() && mayBeManaged;
    }

    /** Before a stored value is written to. A setter may change the collections of its bean too. */
    void before(@Nullable Object value) {
        Object real = active && value != null ? Proxies.real(value) : null;
        if (real != null && !touched.containsKey(real) && Snapshot.covers(real)) {
            Snapshot snapshot = new Snapshot(real);
            touched.put(real, snapshot);
            snapshot.collections().forEach(this::before);
        }
    }

    /** The copy that took a value's place, or else the value. */
    @Nullable
    Object standInFor(@Nullable Object value) {
        return value == null ? null : copies.getOrDefault(value, value);
    }

    void undoInto(FormResult result) {
        if (touched.isEmpty()) {
            return;
        }
        result.setTarget(copyOf(result.getTarget()));

        touched.values().forEach(Snapshot::restoreFields);
        touched.values().forEach(Snapshot::restoreContent);
    }

    /** What was not touched is shared with the entities, so that it can still be loaded lazily. */
    private @Nullable Object copyOf(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(this::copyOf);
        }
        Object real = value == null || !Proxies.isLoaded(value) ? null : Proxies.real(value);
        if (value == null || real == null || !touched.containsKey(real)) {
            return value;
        }
        Object copy = copies.get(real);
        if (copy == null) {
            copy = copy(real);
        }
        copies.put(real, copy);
        copies.put(value, copy);
        return copy;
    }

    private Object copy(Object real) {
        if (real instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> content = MapShape.keyedLike(map, map.size());
            map.forEach((key, held) -> content.put(key, copyOf(held)));
            return Snapshot.copyOf(map, content);
        }
        if (real instanceof Collection<?> collection) {
            List<@Nullable Object> content = new ArrayList<>();
            collection.forEach(element -> content.add(copyOf(element)));
            return Snapshot.copyOf(collection, content);
        }
        if (real instanceof Object[] array) {
            Object[] copy = array.clone();
            Arrays.setAll(copy, i -> copyOf(array[i]));
            return copy;
        }
        if (real instanceof Map.Entry<?, ?> entry) {
            return new EntryShape(real.getClass(), AnyShape.ANY, AnyShape.ANY)
                    .create(entry.getKey(), copyOf(entry.getValue()));
        }
        return real.getClass().isRecord() ? copyRecord(real) : copyBean(real);
    }

    private Object copyRecord(Object real) {
        BeanShape shape = requireNonNull(Shapes.using(null).of(real.getClass()).asBean());
        return shape.create(
                shape.properties().stream()
                        .limit(shape.argumentCount())
                        .map(part -> copyOf(part.get(real)))
                        .toArray(),
                position -> true);
    }

    private Object copyBean(Object real) {
        Object copy = UNCONSTRUCTED.newInstance(real.getClass());
        copies.put(real, copy);
        List<Field> fields = Snapshot.fieldsOf(real.getClass());
        // A row's hash code may read its owner, so that has all its values before its collections are filled.
        fields.forEach(field -> ReflectionUtils.setField(field, copy, ReflectionUtils.getField(field, real)));
        for (Field field : fields) {
            Object held = copyOf(ReflectionUtils.getField(field, real));
            if (field.getType().isInstance(held)) {
                ReflectionUtils.setField(field, copy, held);
            }
        }
        return copy;
    }
}
