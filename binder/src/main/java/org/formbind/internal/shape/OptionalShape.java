package org.formbind.internal.shape;

import java.util.Optional;
import org.formbind.internal.shape.Shape.Sort;
import org.jspecify.annotations.Nullable;

/** An {@code Optional}, which has the names of its content. */
public final class OptionalShape extends Shape {

    OptionalShape(Shape content) {
        super(Sort.OPTIONAL, Optional.class, null, content);
    }

    public static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }
}
