package org.formbind.internal.text;

import java.time.ZoneOffset;
import java.util.Date;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;

/** Reads and writes the values of one declared type. What conversion applies is worked out once, here. */
public final class TextCodec {

    private final TextConversion converter;
    private final TypeDescriptor descriptor;
    private final Class<?> type;
    private final ScalarKind kind;
    private final boolean customReading;
    private final boolean customWriting;
    private final boolean localized;
    private final boolean springDefault;
    private final boolean asIs;
    private final boolean plain;

    /** Whether the values are {@code Date}s under a format, which has a time zone of its own. */
    private final boolean formatsDates;

    public TextCodec(ConversionService service, TypeDescriptor descriptor) {
        this.descriptor = descriptor;
        this.type = descriptor.getObjectType();
        this.kind = ScalarKind.of(type);
        this.localized = kind.isNumber() && descriptor.hasAnnotation(NumberFormat.class);
        boolean declared = localized
                || ((kind == ScalarKind.TEMPORAL || type == Long.class)
                        && descriptor.hasAnnotation(DateTimeFormat.class))
                || (kind == ScalarKind.TEMPORAL && Conversions.hasGlobalFormat(service, type));
        Conversions.Owner reader = Conversions.ownerOf(service, Conversions.STRING, descriptor);
        Conversions.Owner writer = Conversions.ownerOf(service, descriptor, Conversions.STRING);
        boolean unknownMeansCustom =
                kind == ScalarKind.OTHER && !descriptor.isCollection() && !descriptor.isArray() && !descriptor.isMap();
        boolean opaque = reader == Conversions.Owner.UNKNOWN;
        this.customReading = declared || reader == Conversions.Owner.APPLICATION || (opaque && unknownMeansCustom);
        this.customWriting = declared
                || writer == Conversions.Owner.APPLICATION
                || (writer == Conversions.Owner.UNKNOWN && kind != ScalarKind.TEMPORAL);
        this.springDefault = !customReading && !opaque;
        this.plain = springDefault && (kind == ScalarKind.TEXT || kind == ScalarKind.BOOLEAN || kind.isNumber());
        this.formatsDates = type == Date.class && customReading;
        this.asIs = !customWriting && (kind == ScalarKind.TEXT || kind.isNumber());
        this.converter = new TextConversion(service, descriptor, customReading);
    }

    /** Whether the application has a converter of its own between two types. */
    public static boolean convertsItself(ConversionService service, Class<?> from, Class<?> to) {
        return Conversions.ownerOf(service, TypeDescriptor.valueOf(from), TypeDescriptor.valueOf(to))
                == Conversions.Owner.APPLICATION;
    }

    /** The class of the values, boxed where it is primitive. */
    public Class<?> type() {
        return type;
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

    /** Whether a text is its own value. */
    public boolean isVerbatim() {
        return springDefault && kind == ScalarKind.TEXT;
    }

    /** Whether the values are texts, numbers or booleans that no code of the application reads. */
    public boolean isPlain() {
        return plain;
    }

    public boolean canRead() {
        return kind != ScalarKind.OTHER || converter.canRead();
    }

    /**
     * Reads what a person typed.
     *
     * @throws IllegalArgumentException if it has no meaning, or more than one
     */
    public @Nullable Object read(String text) {
        if (kind == ScalarKind.TEXT) {
            return springDefault ? text : converter.read(text);
        }
        if (text.isEmpty() || (kind != ScalarKind.CHARACTER && text.isBlank())) {
            return null;
        }
        try {
            return springDefault ? readByDefault(text) : readDeclared(text);
        } catch (IllegalArgumentException e) {
            String ascii = kind.isNumber() || kind == ScalarKind.TEMPORAL ? TypedCharacters.toAscii(text) : text;
            if (ascii.equals(text)) {
                throw e;
            }
            return springDefault ? readByDefault(ascii) : readDeclared(ascii);
        }
    }

    private @Nullable Object readDeclared(String text) {
        try {
            return readCustom(text);
        } catch (IllegalArgumentException e) {
            Object value = customReading ? readAsBrowsersPost(text) : readByDefault(text);
            if (value == null) {
                throw e;
            }
            return value;
        }
    }

    /** What the application refuses stays refused, but for the text that a date control, a number control or a select posts. */
    private @Nullable Object readAsBrowsersPost(String text) {
        if (kind == ScalarKind.ENUM && !customWriting) {
            return WordText.constantNamed(text, type);
        }
        return kind == ScalarKind.TEMPORAL
                ? TimeText.readFixed(text, type)
                : localized ? NumberText.readFixed(text, type) : null;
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
            value = formatsDates ? readFormattedDate(text) : null;
            value = value != null ? value : TimeText.readFixed(text, type);
        }
        return value != null ? value : read(text);
    }

    /** The text for a date or time control of this HTML type; null if the control cannot hold the value. */
    public @Nullable String writeForControl(Object value, String controlType) {
        if (!formatsDates || !(value instanceof Date date)) {
            return TimeText.forControl(value, controlType);
        }
        return Stream.of(converter.write(date), ZonedText.forControl(date, zoneOfFormat(), controlType))
                .filter(text -> TimeText.fitsControl(text, controlType))
                .findFirst()
                .orElse(null);
    }

    private @Nullable Object readFormattedDate(String text) {
        Object own = readOwnOutput(text);
        return own != null ? own : ZonedText.fromControl(text, zoneOfFormat());
    }

    /** Spring's ISO formats are in UTC, and its patterns in the JVM's zone. */
    private TimeZone zoneOfFormat() {
        DateTimeFormat format = descriptor.getAnnotation(DateTimeFormat.class);
        return format != null && format.pattern().isEmpty() && format.iso() != DateTimeFormat.ISO.NONE
                ? TimeZone.getTimeZone(ZoneOffset.UTC)
                : TimeZone.getDefault();
    }

    /** The value for which the application's format writes exactly this text; null if there is none. */
    private @Nullable Object readOwnOutput(String text) {
        Object value = UnreadableText.orNull(() -> converter.read(text));
        return value != null && converter.write(value).equals(text) ? value : null;
    }

    /** Reads a map's key. A text key is never converted, so that it returns exactly. */
    public @Nullable Object readKey(String text) {
        if (kind == ScalarKind.TEXT) {
            return text;
        }
        // A path's spaces are part of it.
        Object exact =
                kind == ScalarKind.OTHER && springDefault && !text.equals(text.strip()) ? readOwnOutput(text) : null;
        return exact != null ? exact : descriptor.getAnnotations().length > 0 ? readFixed(text) : read(text);
    }

    /** The key that a text means, or null if it means none. */
    public @Nullable Object keyOrNull(String text) {
        return UnreadableText.orNull(() -> readKey(text));
    }

    /** Whether every control shows this value in the fixed format. */
    public boolean isWrittenAsIs(Object value) {
        return asIs && value.getClass() == type;
    }

    /** The text for a text box. */
    public String write(Object value) {
        if (customWriting || kind == ScalarKind.OTHER) {
            return converter.write(value);
        }
        if (kind == ScalarKind.TEMPORAL) {
            // The short formats that Spring prints by default drop centuries and seconds.
            String local = converter.write(value);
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
            case OTHER -> converter.write(value);
        };
    }

    /** The text that {@link #readKey} turns back into this key. */
    public String writeKey(Object key) {
        boolean converted = customWriting && kind != ScalarKind.TEXT && descriptor.getAnnotations().length == 0;
        return converted ? converter.write(key) : kind == ScalarKind.CHARACTER ? key.toString() : writeFixed(key);
    }

    /** Tells a person what to enter, with an example where spelling matters. */
    public String hint(String rejected, BuiltInMessages messages) {
        return InputHints.of(this, rejected, messages);
    }

    private @Nullable Object readByDefault(String text) {
        return switch (kind) {
            case WHOLE_NUMBER, DECIMAL -> NumberText.read(text, type);
            case BOOLEAN -> WordText.readBoolean(text);
            case ENUM -> WordText.readEnum(text, type);
            case TEMPORAL -> TimeText.read(text, type, converter::read);
            case CHARACTER -> converter.read(text);
            case TEXT, OTHER -> converter.read(type == char[].class ? text : text.strip());
        };
    }

    private @Nullable Object readCustom(String text) {
        if (kind.isNumber()) {
            NumberText.checkSize(text);
        }
        if (localized && !NumberText.isUnambiguous(text, kind) && readOwnOutput(text) == null) {
            throw new UnreadableText();
        }
        Object value = converter.read(text);
        return kind == ScalarKind.TEMPORAL ? TimeText.checkDay(text, value) : value;
    }

    boolean readsBack(String text, Object value) {
        return value.equals(UnreadableText.orNull(() -> read(text)));
    }
}
