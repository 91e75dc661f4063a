package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.RandomAccess;
import java.util.SortedSet;
import java.util.TreeSet;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;
import org.springframework.util.ObjectUtils;

/** A list, set, queue, {@code Iterable} or array. */
public final class ListShape extends Shape {
    private static final List<Class<?>> KINDS =
            List.of(ArrayList.class, LinkedHashSet.class, TreeSet.class, LinkedList.class);

    private final boolean takesArrayList;

    /** {@code codec} reads the whole of it from one text, where a converter or a {@code char[]} calls for that. */
    public ListShape(Class<?> type, Shape element, @Nullable TextCodec codec) {
        super(Sort.LIST, type, codec, element);
        this.takesArrayList = type.isAssignableFrom(ArrayList.class);
    }

    public Shape element() {
        return requireNonNull(row());
    }

    @Override
    public Object empty() {
        return fill(null, List.of());
    }

    /** The elements of a value in order; none for null. Callers must not change the list. */
    public static List<?> elementsOf(@Nullable Object value) {
        if (value == null) {
            return List.of();
        }

        if (value instanceof List<?> list && value instanceof RandomAccess) {
            return list;
        }
        if (value instanceof Iterable<?> iterable) {
            List<@Nullable Object> elements = new ArrayList<>();
            iterable.forEach(elements::add);
            return elements;
        }
        return Arrays.asList(ObjectUtils.toObjectArray(value));
    }

    /**
     * Gives the current value this content and returns it, or returns a new value where the current one cannot change.
     *
     * @throws UnbuildableType if no such collection can be made
     */
    public Object fill(@Nullable Object current, List<@Nullable Object> content) {
        Class<?> type = type();
        if (type.isArray()) {
            return current != null && Contents.areTheSame(elementsOf(current), content) ? current : toArray(content);
        }
        if (current == null && takesArrayList) {
            return new ArrayList<>(content);
        }
        try {
            if (current instanceof Collection<?> collection && Contents.refill(collection, content)) {
                return current;
            }
            Collection<?> created = create(current);
            if (!Contents.refill(created, content)) {
                throw new UnbuildableType(type, "Declare it as a List or a Set.");
            }
            return created;
        } catch (ClassCastException e) {
            throw new UnbuildableType(
                    type,
                    "Make " + element().type().getName() + " Comparable, or start with a set that has a comparator.");
        }
    }

    private Object toArray(List<@Nullable Object> content) {
        Object array = Array.newInstance(type().getComponentType(), content.size());
        for (int i = 0; i < content.size(); i++) {
            Array.set(array, i, content.get(i));
        }
        return array;
    }

    private Collection<?> create(@Nullable Object replaced) {
        Class<?> type = type();
        if (replaced instanceof SortedSet<?> sorted && type.isAssignableFrom(TreeSet.class)) {
            return new TreeSet<>(sorted.comparator());
        }
        Class<?> kind =
                KINDS.stream().filter(type::isAssignableFrom).findFirst().orElse(type);
        try {
            return CollectionFactory.createCollection(kind, element().type(), 16);
        } catch (IllegalArgumentException e) {
            throw new UnbuildableType(
                    type, "Declare it as a List or a Set, or give it a constructor with no parameters.");
        }
    }
}
