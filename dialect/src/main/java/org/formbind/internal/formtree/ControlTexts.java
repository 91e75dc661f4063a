package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.Objects;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Mappings;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.text.PropertyEditors;
import org.jspecify.annotations.Nullable;

/** Decides which text a control shows: what the user typed, or else the value in the application's format. */
public final class ControlTexts {
    private ControlTexts() {}

    /** What was typed, or else the value in the application's format. */
    public static String displayed(FormNode node) {
        String typed = typed(node);
        return typed != null ? typed : of(node, node.shape(), node.value());
    }

    /** What the redisplayed post held, unless the controller has put another value there since. */
    public static @Nullable String typed(FormNode node) {
        FieldOutcome outcome = node.outcome();
        if (outcome == null) {
            return node.form().errors().rejectedText(node);
        }
        if (node.mapping().version() && !outcome.wasRead()) {
            return null;
        }
        boolean stands = outcome.wasRejected()
                || node.isKey()
                || (outcome.wasRead() && Objects.equals(Shape.unwrap(outcome.value()), node.value()));
        return stands ? outcome.text() : null;
    }

    /** The text for the value of a node, or for one of its elements or options. */
    public static String of(FormNode node, Shape declared, @Nullable Object value) {
        DisplayTexts display = node.form().display();
        return value == null
                ? ""
                : node.isKey() ? display.key(declared, value) : display.text(declared, value, editorOf(node, declared));
    }

    /**
     * The id of a row's entity; empty for a row that is not stored yet. A class may give each new object an id, but every copy of a row template
     * would share that one, and a row that the handler appended would pass for one that someone has deleted.
     */
    public static String idOf(FormNode row) {
        BeanShape bean = requireNonNull(row.bean());
        boolean unsaved = bean.assignsOwnId()
                && (row.isInTemplate()
                        || (Mappings.isManaged(row.form().root().value()) && !Mappings.isManaged(row.value())));
        return unsaved ? "" : DisplayTexts.id(bean, row.value());
    }

    /** The editor or formatter that an {@code @InitBinder} method registered for values of this shape here. */
    public static @Nullable PropertyEditor editorOf(FormNode node, Shape shape) {
        PropertyEditors editors = node.form().display().editors();
        return editors == null
                ? null
                : editors.find(
                        shape.type(),
                        editors.dependOnPaths() ? requireNonNullElse(Ancestors.errorPath(node), node.name()) : "");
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
