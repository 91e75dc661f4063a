package org.formbind.internal.text;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;

/** Reads and writes the values of one declared type. What conversion applies is worked out once, here. */
public final class Codec {

    private final ConversionService service;
    private final TypeDescriptor descriptor;
    private final Class<?> type;
    private final ScalarKind kind;
    private final boolean customReading;
    private final boolean customWriting;
    private final boolean localized;

    public Codec(ConversionService service, TypeDescriptor descriptor) {
        this.service = service;
        this.descriptor = descriptor;
        this.type = descriptor.getObjectType();
        this.kind = ScalarKind.of(type);
        boolean annotated = (kind.isNumber() && descriptor.hasAnnotation(NumberFormat.class))
                || ((kind == ScalarKind.TEMPORAL || type == Long.class)
                        && descriptor.hasAnnotation(DateTimeFormat.class));
        this.customReading = annotated || Conversions.isCustom(service, Conversions.STRING, descriptor);
        this.customWriting = annotated || Conversions.isCustom(service, descriptor, Conversions.STRING);
        this.localized = kind.isNumber() && descriptor.hasAnnotation(NumberFormat.class);
    }

    public TypeDescriptor descriptor() {
        return descriptor;
    }

    public ScalarKind kind() {
        return kind;
    }

    /** Whether a format annotation or one of the application's converters decides how text is read. */
    public boolean isCustom() {
        return customReading;
    }

    /** Whether the application converts the type both ways, so that one box can hold a whole value. */
    public boolean isCustomBothWays() {
        return customReading && customWriting;
    }

    /** Whether reading calls no code of the application's, so that it can be tried twice. */
    public boolean isStock() {
        return !customReading && kind != ScalarKind.OTHER;
    }

    public boolean canRead() {
        return kind != ScalarKind.OTHER || service.canConvert(Conversions.STRING, descriptor);
    }

    /**
     * Reads what a person typed.
     *
     * @throws IllegalArgumentException if it has no meaning, or more than one
     */
    public @Nullable Object read(String text) {
        if (kind == ScalarKind.TEXT) {
            return customReading ? convert(text) : text;
        }
        if (kind == ScalarKind.CHARACTER ? text.isEmpty() : text.isBlank()) {
            return null;
        }
        if (!customReading) {
            return readStock(text);
        }
        try {
            return readCustom(text);
        } catch (IllegalArgumentException e) {
            // What an application's own converter refuses stays refused, but for the formats that browsers post.
            if (localized || kind == ScalarKind.TEMPORAL || kind == ScalarKind.ENUM) {
                return readStock(text);
            }
            throw e;
        }
    }

    /** Reads text that a browser or a JSON writer formatted, which means the same in every locale. */
    public @Nullable Object readFixed(String text) {
        if (text.isBlank()) {
            return read(text);
        }
        Object value = null;
        if (kind.isNumber()) {
            value = NumberText.readFixed(text, type);
        } else if (kind == ScalarKind.TEMPORAL) {
            value = TimeText.readFixed(text, type);
        }
        return value != null ? value : read(text);
    }

    /** Reads a map's key. A text key is never converted, so that it returns exactly. */
    public @Nullable Object readKey(String text) {
        if (kind == ScalarKind.TEXT) {
            return text;
        }
        return descriptor.getAnnotations().length > 0 ? readFixed(text) : read(text);
    }

    /** The key that a text means, or null if it means none. */
    public @Nullable Object keyOrNull(String text) {
        try {
            return readKey(text);
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    /** The text for a text box. */
    public String write(Object value) {
        if (customWriting || kind == ScalarKind.OTHER) {
            return convertToText(value);
        }
        if (kind == ScalarKind.TEMPORAL) {
            // The short formats that Spring prints by default drop centuries and seconds.
            String local = convertToText(value);
            return readsBack(local, value) ? local : writeFixed(value);
        }
        return writeFixed(value);
    }

    /** The text that means the same in every locale. */
    public String writeFixed(Object value) {
        return switch (kind) {
            case WHOLE_NUMBER, DECIMAL -> NumberText.writeFixed(value);
            case TEMPORAL -> TimeText.writeFixed(value);
            case ENUM -> ((Enum<?>) value).name();
            case CHARACTER -> value.equals('\0') ? "" : value.toString();
            case TEXT, BOOLEAN -> value.toString();
            case OTHER -> convertToText(value);
        };
    }

    /** The text that {@link #readKey} turns back into this key. */
    public String writeKey(Object key) {
        boolean converted = customWriting && kind != ScalarKind.TEXT && descriptor.getAnnotations().length == 0;
        return converted ? convertToText(key) : writeFixed(key);
    }

    /** Tells a person what to enter, with an example where spelling matters. */
    public String hint(String rejected) {
        return Hints.of(this, rejected);
    }

    private @Nullable Object readStock(String text) {
        return switch (kind) {
            case WHOLE_NUMBER, DECIMAL -> NumberText.read(text, type);
            case BOOLEAN -> WordText.readBoolean(text);
            case ENUM -> WordText.readEnum(text, type);
            case TEMPORAL -> TimeText.read(text, type, this::convert);
            case CHARACTER -> convert(text);
            case TEXT, OTHER -> convert(text.strip());
        };
    }

    private @Nullable Object readCustom(String text) {
        if (kind.isNumber()) {
            NumberText.checkSize(text);
        }
        if (localized) {
            NumberText.checkUnambiguous(text, kind);
        }
        Object value = convert(text);
        return kind == ScalarKind.TEMPORAL ? TimeText.checkDay(text, value) : value;
    }

    private @Nullable Object convert(String text) {
        try {
            return service.convert(text, Conversions.STRING, descriptor);
        } catch (ConversionException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private String convertToText(Object value) {
        return service.canConvert(descriptor, Conversions.STRING) && type.isInstance(value)
                ? Objects.toString(service.convert(value, descriptor, Conversions.STRING), "")
                : value.toString();
    }

    private boolean readsBack(String text, Object value) {
        try {
            return value.equals(read(text));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
