package org.formbind.internal.shape;

import org.formbind.error.FormSetupException;

/** A type cannot be made. Whoever knows the path turns this into the developer's error. */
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
