package org.formbind.internal.place;

import org.formbind.internal.shape.Shape;

/** How a page takes a value apart. The markup asks a place for this, and never looks at the class of a shape. */
public enum Build {
    /** One control holds it. */
    SINGLE,
    FILE,
    /** A null that is declared as {@code Object}, which a template may render as anything. */
    OPEN,
    /** A null whose kind is still to be picked. */
    UNPICKED,
    BEAN,
    LIST,
    MAP,
    ENTRY;

    public static Build of(Shape shape) {
        return switch (shape.sort()) {
            case SCALAR -> SINGLE;
            case FILE -> FILE;
            case ANY -> OPEN;
            case KINDS -> UNPICKED;
            case BEAN -> BEAN;
            case LIST -> LIST;
            case MAP -> MAP;
            case ENTRY -> ENTRY;
            case OPTIONAL -> of(shape.unwrapped());
        };
    }
}
