package org.formbind.internal.formtree;

import org.formbind.internal.shape.Shape;

/** Tells whether one control can hold a node's value, as it can a date and cannot an address. */
public final class ControlChecks {
    private ControlChecks() {}

    /** Whether a value of the node, or each of its elements, can be read from one text. */
    public static boolean isText(FormNode formNode) {
        return isText(formNode, formNode.shape().single());
    }

    public static boolean isFiles(FormNode formNode) {
        return NodeType.of(formNode.shape().single()) == NodeType.FILE;
    }

    /** Refuses a node whose whole value cannot be read from one text. */
    public static void checkSingle(FormNode formNode) {
        if (!isText(formNode, formNode.shape())) {
            throw new TemplateMistake(
                    Ancestors.describe(formNode) + " is a "
                            + formNode.shape().type().getSimpleName()
                            + ", which one such control cannot hold. Name a value inside it, render it with an editor element, or register a Converter from String.");
        }
    }

    private static boolean isText(FormNode formNode, Shape shape) {
        return shape.codec() != null || shape.isUntyped() || ControlTexts.editorOf(formNode, shape) != null;
    }
}
