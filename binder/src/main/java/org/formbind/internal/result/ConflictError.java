package org.formbind.internal.result;

import org.springframework.validation.FieldError;

/**
 * Someone else has changed a field. The error itself does not tell the stored value, since only the template knows whether this
 * visitor may see it.
 */
public final class ConflictError extends FieldError {
    private static final long serialVersionUID = 1L;

    private final FieldError withStoredValue;

    public ConflictError(FieldError plain, FieldError withStoredValue) {
        super(
                plain.getObjectName(),
                plain.getField(),
                plain.getRejectedValue(),
                true,
                plain.getCodes(),
                plain.getArguments(),
                plain.getDefaultMessage());
        this.withStoredValue = withStoredValue;
    }

    /** The same error with the stored value in its message. It is no getter, so that a JSON answer leaves it out. */
    public FieldError withStoredValue() {
        return withStoredValue;
    }
}
