package org.formbind.internal.place;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.Objects;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.Codec;
import org.formbind.internal.text.Editors;
import org.formbind.internal.tree.Budget;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** The text that a control shows for a place. */
public final class Texts {
    private Texts() {}

    /** What was typed, or else the value in the application's format. */
    public static String shown(Place place) {
        String typed = typed(place);
        return typed != null ? typed : of(place, place.shape(), place.value());
    }

    /** What the redisplayed post held, unless the controller has put another value there since. */
    public static @Nullable String typed(Place place) {
        Node node = place.posted();
        if (node == null) {
            return place.form().errors().rejectedText(place);
        }
        boolean stands = node.wasRejected()
                || place.isKey()
                || (node.wasRead() && Objects.equals(OptionalShape.unwrap(node.value()), place.value()));
        return stands && node.hasText() ? node.text() : null;
    }

    /** The text for the value of a place, or for one of its elements or options. */
    public static String of(Place place, Shape declared, @Nullable Object value) {
        if (value == null) {
            return "";
        }
        if (place.isKey()) {
            return ofKey(place.form(), declared, value);
        }
        PropertyEditor editor = editorOf(place, declared);
        if (editor != null && ClassUtils.isAssignableValue(declared.type(), value)) {
            editor.setValue(value);
            return requireNonNullElse(editor.getAsText(), "");
        }
        Shape shape = shapeOf(place.form(), declared, value);
        Codec codec = shape.codec();
        if (shape instanceof BeanShape bean && bean.id() != null && (codec == null || !codec.isCustomBothWays())) {
            return ofId(bean, value);
        }
        return codec == null ? value.toString() : codec.write(value);
    }

    /** The id of an entity as the binder reads it; empty if it has none yet. */
    public static String ofId(BeanShape shape, @Nullable Object entity) {
        Object id = shape.idOf(entity);
        Codec codec = requireNonNull(shape.id()).shape().codec();
        return id == null || codec == null ? "" : codec.writeKey(id);
    }

    /** The editor or formatter that an {@code @InitBinder} method registered for values of this shape here. */
    public static @Nullable PropertyEditor editorOf(Place place, Shape shape) {
        Editors editors = place.form().editors();
        return editors == null
                ? null
                : editors.find(shape.type(), requireNonNullElse(Lineage.errorPath(place), place.name()));
    }

    public static String ofKey(Form form, Shape declared, Object key) {
        Codec codec = shapeOf(form, declared, key).codec();
        Editors editors = form.editors();
        PropertyEditor editor = editors == null ? null : editors.findForKey(declared.type(), codec);
        if (editor != null) {
            editor.setValue(key);
            return editor.getAsText();
        }
        return codec == null ? key.toString() : codec.writeKey(key);
    }

    /** The key that a template's subscript means, which may be text for a key of any type. */
    static Object keyOf(Shape keyShape, Object subscript, Place map) {
        if (keyShape.type().isInstance(subscript) || keyShape.type() == String.class) {
            return subscript;
        }
        Object key = requireNonNull(keyShape.codec()).keyOrNull(subscript.toString());
        if (key == null) {
            throw new AuthorMistake(Budget.quote(subscript.toString()) + " is no key for " + Lineage.describe(map)
                    + ". Its keys are of type " + keyShape.type().getSimpleName() + ".");
        }
        return key;
    }

    private static Shape shapeOf(Form form, Shape declared, Object value) {
        boolean fits = !(declared instanceof AnyShape) && ClassUtils.isAssignableValue(declared.type(), value);
        return fits ? declared : form.shapes().refine(new AnyShape(), value);
    }
}
