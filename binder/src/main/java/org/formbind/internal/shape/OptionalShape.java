package org.formbind.internal.shape;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An {@code Optional}, which has the names of its content. */
public record OptionalShape(Shape content) implements Shape {

    @Override
    public Class<?> type() {
        return Optional.class;
    }

    @Override
    public Object absent() {
        return Optional.empty();
    }

    @Override
    public Shape unwrapped() {
        return content.unwrapped();
    }

    public static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    @Override
    public <A> void accept(Visitor<A> visitor, A argument) {
        content.accept(visitor, argument);
    }
}
