package org.formbind.internal.jpa;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.formbind.internal.shape.Contents;
import org.formbind.internal.shape.DeclaredMap;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Proxies;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.CollectionFactory;
import org.springframework.util.ClassUtils;

/** Copies collections, maps and arrays for a {@link WorkingCopy}, each element through a function. */
public final class CollectionCopies {

    /** What a stand-in for one of Hibernate's collections may implement. */
    public static final List<Class<?>> INTERFACES =
            List.of(SortedSet.class, Set.class, List.class, SortedMap.class, Map.class, Collection.class);

    private CollectionCopies() {}

    static boolean isContainer(Object value) {
        return value instanceof Collection || value instanceof Map || value instanceof Object[];
    }

    /** The elements of a collection or array, or the values of a map. */
    static List<?> elementsOf(Object container) {
        return ListShape.elementsOf(container instanceof Map<?, ?> map ? map.values() : container);
    }

    /** A container of the original's class where that can be made, or else a plain one that keeps its order. */
    static Object copy(Object original, UnaryOperator<@Nullable Object> element) {
        if (original instanceof Object[] array) {
            Object[] copy = array.clone();
            Arrays.setAll(copy, i -> element.apply(array[i]));
            return copy;
        }
        Object copy = emptyLike(original);
        fill(copy, original, element);
        if (!original.getClass()
                .getName()
                .matches("java\\.util\\.(ImmutableCollections\\$|Collections\\$(Unmodifiable|Empty|Singleton)).*")) {
            return copy;
        }
        return copy instanceof SortedSet<?> || copy instanceof SortedMap<?, ?>
                ? copy
                : copy instanceof Map<?, ?> map
                        ? Collections.unmodifiableMap(map)
                        : copy instanceof Set<?> set
                                ? Collections.unmodifiableSet(set)
                                : Collections.unmodifiableList((List<?>) copy);
    }

    /** Gives a container the content of another, or its own anew. An immutable one stays as it is. */
    static void fill(Object container, Object source, UnaryOperator<@Nullable Object> element) {
        if (container instanceof Object[] array) {
            Arrays.setAll(array, i -> element.apply(((Object[]) source)[i]));
        } else if (container instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> content = MapShape.keyedLike(source, 0);
            ((Map<?, ?>) source).forEach((key, value) -> content.put(key, element.apply(value)));
            Contents.refill(map, content);
        } else {
            List<@Nullable Object> content = new ArrayList<>();
            ((Collection<?>) source).forEach(value -> content.add(element.apply(value)));
            Contents.refill((Collection<?>) container, content);
        }
    }

    /** Stands for one of Hibernate's collections, and asks for its content when it is first used. */
    static Object lazy(Object original, Supplier<Object> content) {
        Class<?>[] type = INTERFACES.stream()
                .filter(one -> one.isInstance(original))
                .limit(1)
                .toArray(Class<?>[]::new);
        return Proxy.newProxyInstance(CollectionCopies.class.getClassLoader(), type, (proxy, method, arguments) -> {
            try {
                return method.invoke(content.get(), arguments);
            } catch (InvocationTargetException e) {
                throw requireNonNull(e.getCause());
            }
        });
    }

    private static Object emptyLike(Object original) {
        if (original instanceof DeclaredMap) {
            return requireNonNull(Contents.copyOf(original));
        }
        // Its own constructor would lose a sorted collection's comparator.
        boolean sorted = original instanceof SortedSet || original instanceof SortedMap;
        if (!sorted && !Proxies.isPersistent(original) && ClassUtils.hasConstructor(original.getClass())) {
            return BeanUtils.instantiateClass(original.getClass());
        }
        return original instanceof Map
                ? CollectionFactory.createApproximateMap(original, 0)
                : original instanceof Set
                        ? CollectionFactory.createApproximateCollection(original, 0)
                        : new ArrayList<>();
    }
}
