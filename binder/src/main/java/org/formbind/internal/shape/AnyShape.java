package org.formbind.internal.shape;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.internal.shape.Shape.Sort;
import org.jspecify.annotations.Nullable;

/** The shape of {@code Object}. The stored value or the post decides what it is. */
public final class AnyShape extends Shape {
    public static final AnyShape ANY = new AnyShape();
    /** The only types that a post can ask for by name. */
    private static final Map<String, Class<?>> NAMED = Stream.<Class<?>>of(
                    Boolean.class,
                    Integer.class,
                    Long.class,
                    Double.class,
                    BigInteger.class,
                    BigDecimal.class,
                    LocalDate.class,
                    LocalTime.class,
                    LocalDateTime.class,
                    Instant.class,
                    UUID.class,
                    Map.class)
            .collect(Collectors.toUnmodifiableMap(Class::getSimpleName, type -> type));

    private AnyShape() {
        super(Sort.ANY, Object.class, null, null);
    }

    public static @Nullable Class<?> typeNamed(@Nullable String name) {
        return name == null ? null : NAMED.get(name);
    }

    /** The name under which this value's type travels, if it has one. */
    public static @Nullable String nameOf(@Nullable Object value) {
        Class<?> type = value instanceof Map ? Map.class : value == null ? Object.class : value.getClass();
        return type.equals(NAMED.get(type.getSimpleName())) ? type.getSimpleName() : null;
    }

    @Override
    public Shape refine(Object value, Shapes shapes) {
        for (Class<?> general : List.of(Map.class, Set.class, Collection.class, Map.Entry.class)) {
            if (general.isInstance(value)) {
                return shapes.of(general);
            }
        }
        Shape actual =
                shapes.of(value instanceof Enum<?> constant ? constant.getDeclaringClass() : Proxies.userClass(value));
        return requireNonNullElse(actual.asBean(), actual);
    }
}
