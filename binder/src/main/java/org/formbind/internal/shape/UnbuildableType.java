package org.formbind.internal.shape;

import org.formbind.error.FormSetupException;

/**
 * Thrown for a type that cannot be instantiated. The caller that knows the field's path turns it into a {@link
 * FormSetupException}.
 */
public final class UnbuildableType extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String typeName;

    public UnbuildableType(Class<?> type, String fix) {
        super(fix);
        this.typeName = type.getTypeName();
    }

    public FormSetupException at(String path) {
        return new FormSetupException("Cannot build " + typeName + " at " + path + ". " + getMessage());
    }
}
