package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.Objects;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.text.PropertyEditors;
import org.jspecify.annotations.Nullable;

/** Decides which text a control shows: what the user typed, or else the value in the application's format. */
public final class ControlTexts {
    private ControlTexts() {}

    /** What was typed, or else the value in the application's format. */
    public static String shown(FormNode formNode) {
        String typed = typed(formNode);
        return typed != null ? typed : of(formNode, formNode.shape(), formNode.value());
    }

    /** What the redisplayed post held, unless the controller has put another value there since. */
    public static @Nullable String typed(FormNode formNode) {
        FieldOutcome node = formNode.posted();
        if (node == null) {
            return formNode.form().errors().rejectedText(formNode);
        }
        Property property = formNode.property();
        if (property != null && property.mapping().version() && !node.wasRead()) {
            return null;
        }
        boolean stands = node.wasRejected()
                || formNode.isKey()
                || (node.wasRead() && Objects.equals(OptionalShape.unwrap(node.value()), formNode.value()));
        return stands ? node.text() : null;
    }

    /** The text for the value of a node, or for one of its elements or options. */
    public static String of(FormNode formNode, Shape declared, @Nullable Object value) {
        DisplayTexts display = formNode.form().display();
        return value == null
                ? ""
                : formNode.isKey()
                        ? display.key(declared, value)
                        : display.text(declared, value, editorOf(formNode, declared));
    }

    /** The editor or formatter that an {@code @InitBinder} method registered for values of this shape here. */
    public static @Nullable PropertyEditor editorOf(FormNode formNode, Shape shape) {
        PropertyEditors editors = formNode.form().editors();
        return editors == null
                ? null
                : editors.find(
                        shape.type(),
                        editors.dependOnPaths()
                                ? requireNonNullElse(Ancestors.errorPath(formNode), formNode.name())
                                : "");
    }

    /** The key that a template's subscript means, which may be text for a key of any type. */
    static Object keyOf(Shape keyShape, Object subscript, FormNode map) {
        if (keyShape.type().isInstance(subscript) || keyShape.type() == String.class) {
            return subscript;
        }
        Object key = requireNonNull(keyShape.codec()).keyOrNull(subscript.toString());
        if (key == null) {
            throw new TemplateMistake(Quotes.of(subscript.toString()) + " is no key for " + Ancestors.describe(map)
                    + ". Its keys are of type " + keyShape.type().getSimpleName() + ".");
        }
        return key;
    }
}
