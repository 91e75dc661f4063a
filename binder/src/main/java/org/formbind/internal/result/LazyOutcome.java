package org.formbind.internal.result;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.formbind.internal.shape.ListShape;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;

/** The outcome of a post, worked out when a redisplay or a session store first asks for it. */
final class LazyOutcome implements Serializable {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Function<UnaryOperator<@Nullable Object>, FieldOutcome> source;
    private transient @Nullable FieldOutcome outcome;

    LazyOutcome(Function<UnaryOperator<@Nullable Object>, FieldOutcome> source) {
        this.source = source;
    }

    FieldOutcome get() {
        if (outcome == null) {
            outcome = requireNonNull(source).apply(value -> value);
        }
        return outcome;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(source == null ? outcome : source.apply(LazyOutcome::lasting));
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        outcome = (FieldOutcome) in.readObject();
    }

    /** The value if it can go into a session store, which an upload cannot; else null. */
    private static @Nullable Object lasting(@Nullable Object value) {
        Collection<?> inside = value instanceof Map<?, ?> map
                ? map.values()
                : value instanceof Collection || value instanceof Object[] ? ListShape.elementsOf(value) : List.of();
        return value instanceof Serializable
                        && !(value instanceof InputStreamSource)
                        && inside.stream().allMatch(one -> one == null || lasting(one) != null)
                ? value
                : null;
    }
}
