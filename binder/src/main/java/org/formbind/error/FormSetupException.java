package org.formbind.error;

/** A developer's mistake, such as a type that cannot be built. The message names the type, the path and the fix. */
public final class FormSetupException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public FormSetupException(String message) {
        super(message);
    }
}
