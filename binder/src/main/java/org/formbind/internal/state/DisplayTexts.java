package org.formbind.internal.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.Date;
import java.util.stream.Collectors;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.text.PropertyEditors;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.text.TextCodec;
import org.formbind.internal.text.TimeText;
import org.formbind.internal.text.UnreadableText;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.util.ClassUtils;

/**
 * Writes a value as a page shows it. The dialect renders this text, and the binder computes it again for a stored
 * value.
 */
public record DisplayTexts(Shapes shapes, @Nullable PropertyEditors editors) {
    /** The text in a control of this format, or null if such a control cannot hold the value. */
    public @Nullable String as(
            ControlFormat format, Shape shape, @Nullable Object value, @Nullable PropertyEditor editor) {
        if (format == ControlFormat.FLAG) {
            return value instanceof Boolean flag && flag ? "true" : "false";
        }
        if (value == null) {
            return "";
        }
        if (format == ControlFormat.KEY) {
            return key(shape, value);
        }
        // An editor takes a lock for each value, and the commonest one shows text as it is.
        TextCodec own = shape.codec();
        if (own != null
                && own.isWrittenAsIs(value)
                && (editor == null || (editor.getClass() == StringTrimmerEditor.class && value instanceof String))) {
            return value instanceof String text ? text : own.writeFixed(value);
        }
        TextCodec codec = format.isFixedFormat() ? shapeOf(shape, value).codec() : null;
        if (codec == null) {
            return text(shape, value, editor);
        }
        if (codec.kind() != ScalarKind.TEMPORAL || format == ControlFormat.MOMENT) {
            return codec.writeFixed(value);
        }
        // The editor of a Date knows the zone that the application means.
        String edited = editor != null && value instanceof Date ? text(shape, value, editor) : "";
        return TimeText.fitsControl(edited, format.inputType())
                ? edited
                : codec.writeForControl(value, format.inputType());
    }

    /** The text in the application's format. An entity is its id, and a collection its elements with commas between. */
    public String text(Shape declared, @Nullable Object value, @Nullable PropertyEditor editor) {
        if (value == null) {
            return "";
        }
        if (editor != null && ClassUtils.isAssignableValue(declared.type(), value)) {
            return PropertyEditors.write(editor, value);
        }
        Shape shape = shapeOf(declared, value);
        TextCodec codec = shape.codec();
        BeanShape bean = shape.asBean();
        if (bean != null && bean.id() != null && (codec == null || !codec.isCustomBothWays())) {
            return id(bean, value);
        }
        if (codec == null && shape instanceof ListShape list) {
            PropertyEditor each = editors == null
                    ? null
                    : editors.registry().findCustomEditor(list.single().type(), null);
            return ListShape.elementsOf(value).stream()
                    .map(element -> text(list.single(), element, each))
                    .collect(Collectors.joining(","));
        }
        return codec == null ? value.toString() : codec.write(value);
    }

    public String key(Shape declared, Object key) {
        TextCodec codec = shapeOf(declared, key).codec();
        PropertyEditor editor = editors == null ? null : editors.findForKey(declared.type(), codec);
        return editor != null
                ? PropertyEditors.write(editor, key)
                : codec == null ? key.toString() : codec.writeKey(key);
    }

    /** The id of an entity as text; empty if it has none yet. */
    public static String id(BeanShape shape, @Nullable Object entity) {
        if (shape.id() == null) {
            return requireNonNullElse(shape.identityOf(entity), "");
        }
        Object id = shape.idOf(entity);
        TextCodec codec = requireNonNull(shape.id()).shape().codec();
        return id == null || codec == null ? "" : codec.writeKey(id);
    }

    private Shape shapeOf(Shape declared, Object value) {
        TextCodec codec = declared.codec();
        boolean fits = value.getClass() == declared.type()
                || (codec != null && value.getClass() == codec.type())
                || (!declared.isUntyped() && declared.type().isInstance(value));
        return fits ? declared : shapes.refine(AnyShape.ANY, value);
    }

    /** The number, date or constant that an option's text stands for. Null for texts, and for entities, which would have to be loaded. */
    public static @Nullable Object meaningOf(Shape shape, String text, @Nullable PropertyEditor editor) {
        TextCodec codec = shape.codec();
        if (codec == null
                || codec.kind() == ScalarKind.TEXT
                || !(shape.type().isEnum() || Shapes.isPlatformType(codec.type()))) {
            return null;
        }
        return UnreadableText.orNull(() -> editor == null ? codec.read(text) : PropertyEditors.read(editor, text));
    }
}
