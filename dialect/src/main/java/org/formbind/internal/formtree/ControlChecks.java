package org.formbind.internal.formtree;

import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shape.Sort;

/** Tells whether one control can hold a node's value, as it can a date and cannot an address. */
public final class ControlChecks {
    private ControlChecks() {}

    /** Whether a value of the node, or each of its elements, can be read from one text. */
    public static boolean isText(FormNode node) {
        return isText(node, node.shape().single());
    }

    public static boolean isFiles(FormNode node) {
        return node.shape().single().sort() == Sort.FILE;
    }

    /** Refuses a node whose whole value cannot be read from one text. */
    public static void checkSingle(FormNode node) {
        if (!isText(node, node.shape())) {
            throw new TemplateMistake(
                    Ancestors.describe(node) + " is a "
                            + node.shape().type().getSimpleName()
                            + ", which one such control cannot hold. Name a value inside it, render it with an editor element, or register a Converter from String.");
        }
    }

    private static boolean isText(FormNode node, Shape shape) {
        return shape.codec() != null || shape.isUntyped() || ControlTexts.editorOf(node, shape) != null;
    }
}
