package org.formbind.internal.result;

import java.beans.PropertyEditor;
import java.beans.PropertyEditorSupport;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.Codec;
import org.formbind.internal.text.Editors;
import org.jspecify.annotations.Nullable;

/** Offers a shape's conversion as a {@code PropertyEditor}, which is how {@code th:field} formats values and options. */
public final class FieldEditor extends PropertyEditorSupport {
    private final Codec codec;

    private FieldEditor(Codec codec) {
        this.codec = codec;
    }

    /** The application's editor for the field, or else one for its single values; null if it has none. */
    public static @Nullable PropertyEditor of(Shape shape, String path, @Nullable Editors editors) {
        Shape single = shape.unwrapped().single();
        PropertyEditor registered = editors == null ? null : editors.find(single.type(), path);
        Codec codec = single.codec();
        if (registered != null || codec == null || (single instanceof BeanShape && !codec.isCustomBothWays())) {
            return registered;
        }
        return new FieldEditor(codec);
    }

    @Override
    public String getAsText() {
        Object value = OptionalShape.unwrap(getValue());
        if (value == null) {
            return "";
        }
        return codec.descriptor().getObjectType().isInstance(value) ? codec.write(value) : value.toString();
    }

    @Override
    public void setAsText(String text) {
        setValue(codec.read(text));
    }
}
