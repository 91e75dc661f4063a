package org.formbind.internal.formtree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.shape.Property;
import org.jspecify.annotations.Nullable;

/** Computes a node's ancestors and its error path, such as {@code lines[0].sku}. */
public final class Ancestors {
    private Ancestors() {}

    /** The nodes from the form object down to this one. */
    public static List<FormNode> of(FormNode node) {
        List<FormNode> line = new ArrayList<>();
        for (FormNode at = node; at != null; at = at.parent()) {
            line.add(at);
        }
        Collections.reverse(line);
        return line;
    }

    /** The path that Spring knows the node by; null inside a row that is on the page alone. */
    public static @Nullable String errorPath(FormNode node) {
        FormNode parent = node.parent();
        if (parent == null) {
            return "";
        }
        String above = errorPath(parent);
        if (above == null || node.isPartOfMapRow()) {
            return above;
        }
        RowPosition rowPosition = node.rowPosition();
        if (rowPosition != null) {
            Object subscript = rowPosition.subscript();
            return subscript == null ? null : ErrorPaths.element(above, subscript);
        }
        Property property = node.property();
        return FieldNames.member(above, property != null ? property.name() : node.isKey() ? "key" : "value");
    }

    /** A node as a message to the author names it. */
    public static String describe(FormNode node) {
        return Quotes.of(node.parent() == null ? node.form().name() : node.name());
    }

    /** Refuses a node whose value is also one of those that hold it. */
    public static void checkNoCycle(FormNode node) {
        for (FormNode above = node.parent(); above != null && node.value() != null; above = above.parent()) {
            if (above.value() == node.value()) {
                throw new TemplateMistake("The object graph has a cycle: " + describe(node)
                        + " is the same object as " + describe(above)
                        + ". Render the other properties one by one, or use a form object without the back reference.");
            }
        }
    }

    static TemplateMistake tooDeep(FormNode node) {
        List<FormNode> line = of(node);
        line.forEach(Ancestors::checkNoCycle);
        return new TemplateMistake(describe(node) + " is nested more than " + (line.size() - 1)
                + " levels deep. Render a part of the object.");
    }
}
