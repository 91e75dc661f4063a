package org.formbind.internal.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;

/** Converts between text and one type through the {@code ConversionService} or one of Spring's default editors. */
final class TextConversion {
    private final ConversionService service;
    private final TypeDescriptor descriptor;
    private final boolean convertible;
    private final @Nullable Supplier<PropertyEditor> editors;
    private final @Nullable ValueClass valueClass;
    private final @Nullable TextCodec wrapped;

    TextConversion(ConversionService service, TypeDescriptor descriptor, boolean custom) {
        this.service = service;
        this.descriptor = descriptor;
        this.convertible = service.canConvert(Conversions.STRING, descriptor);
        this.editors = custom ? null : DefaultEditors.of(descriptor.getType(), convertible);
        this.valueClass = custom ? null : ValueClass.of(descriptor.getType());
        this.wrapped = valueClass == null
                ? null
                : new TextCodec(
                        service, TypeDescriptor.valueOf(valueClass.unbox().getReturnType()));
    }

    boolean canRead() {
        return wrapped != null ? wrapped.canRead() : convertible || editors != null;
    }

    @Nullable
    Object read(String text) {
        try {
            if (valueClass != null) {
                Object value = requireNonNull(wrapped).read(text);
                return value == null ? null : valueClass.wrap(value);
            }
            return editors == null
                    ? service.convert(text, Conversions.STRING, descriptor)
                    : PropertyEditors.read(editors.get(), text);
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(e);
        }
    }

    String write(Object value) {
        if (!descriptor.getObjectType().isInstance(value)) {
            return value.toString();
        }
        if (valueClass != null) {
            Object inner = valueClass.unwrap(value);
            return inner == null ? "" : requireNonNull(wrapped).write(inner);
        }
        if (editors != null) {
            PropertyEditor editor = editors.get();
            editor.setValue(value);
            return requireNonNullElse(editor.getAsText(), value.toString());
        }
        return service.canConvert(descriptor, Conversions.STRING)
                ? Objects.toString(service.convert(value, descriptor, Conversions.STRING), "")
                : value.toString();
    }
}
