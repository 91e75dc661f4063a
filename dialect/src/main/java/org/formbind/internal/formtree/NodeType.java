package org.formbind.internal.formtree;

import org.formbind.internal.shape.Shape;

/** Says how a node is rendered: as one control, or by its properties, rows or key and value. */
public enum NodeType {
    /** One control holds it. */
    SINGLE,
    FILE,
    /** A null that is declared as {@code Object}, which a template may render as anything. */
    UNTYPED_NULL,
    /** A null whose kind is still to be picked. */
    KIND_NOT_CHOSEN,
    BEAN,
    LIST,
    MAP,
    ENTRY;

    public static NodeType of(Shape shape) {
        return switch (shape.sort()) {
            case SCALAR -> SINGLE;
            case FILE -> FILE;
            case ANY -> UNTYPED_NULL;
            case KINDS -> KIND_NOT_CHOSEN;
            case BEAN -> BEAN;
            case LIST -> LIST;
            case MAP -> MAP;
            case ENTRY -> ENTRY;
            case OPTIONAL -> of(shape.unwrapped());
        };
    }
}
