package org.formbind.internal.result;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.RefusedValue;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * The values of a form object as binding left them, before the handler ran. A page that shows the form again compares with it, to tell
 * what the handler has changed from what is stored.
 */
public final class Snapshot {

    /** For a value that the handler has added. */
    public static final Snapshot NOTHING = new Snapshot(null);

    private final @Nullable Object value;

    /** A bean's properties or a collection's rows, by position. Null stands for what was not looked at. */
    private List<@Nullable Snapshot> parts = List.of();

    /** Where each element of a list or key of a map stands; null if this is no collection that was looked into. */
    private @Nullable Map<@Nullable Object, Integer> positions;

    private Snapshot(@Nullable Object value) {
        this.value = value;
    }

    /** Looks into {@code most} objects at most, nearest first. It loads nothing, and stays out of shared entities. */
    static Snapshot of(Object formObject, Shape shape, Shapes shapes, int most) {
        Snapshot root = new Snapshot(formObject);
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Map.Entry<Snapshot, Shape>> waiting = new ArrayDeque<>(List.of(Map.entry(root, shape)));
        while (!waiting.isEmpty() && seen.size() < most) {
            Map.Entry<Snapshot, Shape> next = waiting.remove();
            Object value = next.getKey().value;
            if (value != null && Proxies.isLoaded(value) && (value instanceof Collection || seen.add(value))) {
                next.getKey().takeParts(value, shapes.refine(next.getValue().unwrapped(), value), (part, declared) -> {
                    if (!declared.isLeaf()) {
                        waiting.add(Map.entry(part, declared));
                    }
                });
            }
        }
        return root;
    }

    public @Nullable Object value() {
        return value;
    }

    /** The snapshot of a property or row; null if it is not known. */
    public @Nullable Snapshot part(int position) {
        return value == null || position < 0 ? NOTHING : position < parts.size() ? parts.get(position) : null;
    }

    public boolean knowsRows() {
        return value == null || positions != null;
    }

    /** Where a list held this element, or a map this key; -1 if it did not. {@code likely} decides among equal elements. */
    public int positionOf(@Nullable Object elementOrKey, int likely) {
        Snapshot there = likely < parts.size() && !(value instanceof Map) ? parts.get(likely) : null;
        if (there != null && there.value == elementOrKey) {
            return likely;
        }
        return positions == null ? -1 : positions.getOrDefault(elementOrKey, -1);
    }

    /** The elements of a list. */
    public List<@Nullable Object> elements() {
        return parts.stream()
                .<@Nullable Object>map(part -> requireNonNull(part).value)
                .toList();
    }

    private void takeParts(Object whole, Shape shape, BiConsumer<Snapshot, Shape> lookInto) {
        BeanShape bean = shape.asBean();
        Shape row = shape.row();
        parts = new ArrayList<>();
        if (bean != null) {
            for (Property property : bean.properties()) {
                Snapshot part = property.isState() ? read(property, whole) : null;
                parts.add(part);
                if (part != null
                        && (!property.mapping().shared() || property.shape().row() != null)) {
                    lookInto.accept(part, property.shape());
                }
            }
        } else if (row != null) {
            Map<@Nullable Object, Integer> index =
                    whole instanceof Map || row.isLeaf() ? new HashMap<>() : new IdentityHashMap<>();
            ListShape.elementsOf(whole instanceof Map<?, ?> map ? map.keySet() : whole)
                    .forEach(one -> {
                        Snapshot part = new Snapshot(Shape.unwrap(whole instanceof Map<?, ?> map ? map.get(one) : one));
                        index.putIfAbsent(one, parts.size());
                        parts.add(part);
                        lookInto.accept(part, row);
                    });
            positions = index;
        }
    }

    private static @Nullable Snapshot read(Property property, Object bean) {
        try {
            return new Snapshot(Shape.unwrap(property.get(bean)));
        } catch (RefusedValue notLoadable) {
            return null;
        }
    }
}
