package org.formbind.internal.shape;

/** Wraps an exception that the application's constructor, setter or getter threw. */
public final class RefusedValue extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private RefusedValue(Throwable cause) {
        super(cause.toString(), cause, false, false);
    }

    static RefusedValue of(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return new RefusedValue(thrown);
    }
}
