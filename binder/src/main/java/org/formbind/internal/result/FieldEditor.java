package org.formbind.internal.result;

import java.beans.PropertyEditor;
import java.beans.PropertyEditorSupport;
import java.util.Collection;
import java.util.stream.Collectors;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.PropertyEditors;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/** Offers a shape's conversion as a {@code PropertyEditor}, which is how {@code th:field} formats values and options. */
public final class FieldEditor extends PropertyEditorSupport {
    private final TextCodec codec;

    private FieldEditor(TextCodec codec) {
        this.codec = codec;
    }

    /** The application's editor for the field, or else one for its single values; null if it has none. */
    public static @Nullable PropertyEditor of(Shape shape, String path, @Nullable PropertyEditors editors) {
        Shape single = shape.unwrapped().single();
        PropertyEditor registered = editors == null ? null : editors.find(single.type(), path);
        TextCodec codec = single.codec();
        if (registered != null || codec == null || (single.asBean() != null && !codec.isCustomBothWays())) {
            return registered;
        }
        return new FieldEditor(codec);
    }

    @Override
    public String getAsText() {
        Object value = Shape.unwrap(getValue());
        if (value == null) {
            return "";
        }
        if (value instanceof Collection || value.getClass().isArray()) {
            return ListShape.elementsOf(value).stream().map(this::textOf).collect(Collectors.joining(","));
        }
        return textOf(value);
    }

    private String textOf(@Nullable Object value) {
        return value == null ? "" : codec.type().isInstance(value) ? codec.write(value) : value.toString();
    }

    @Override
    public void setAsText(String text) {
        setValue(codec.read(text));
    }
}
