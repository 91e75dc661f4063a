package org.formbind;

import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;

/**
 * What a {@link FormBinder} made of a post.
 *
 * @param <T> the bound type
 */
public final class Bound<T> {
    private final @Nullable T value;
    private final BindingResult errors;

    Bound(@Nullable T value, BindingResult errors) {
        this.value = value;
        this.errors = errors;
    }

    /**
     * Returns the value, with everything that could be bound even if there are errors. It is null only if the type's
     * constructor threw, or the type is a single value or entry that the post does not hold.
     */
    public @Nullable T value() {
        return value;
    }

    /** Returns the errors, under Spring's usual paths and codes. */
    public BindingResult errors() {
        return errors;
    }
}
