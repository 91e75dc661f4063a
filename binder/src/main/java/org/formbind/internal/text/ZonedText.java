package org.formbind.internal.text;

import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Puts a moment into a date or time control, which has no zone, and reads it back. */
public final class ZonedText {
    private ZonedText() {}

    /** Whether a value has a zone or an offset of its own, in which it is shown and edited. */
    public static boolean hasOwnZone(@Nullable Object value) {
        return value instanceof ZonedDateTime || value instanceof OffsetDateTime;
    }

    /** The text of such a value for a control of this HTML type; null if the control cannot hold it. */
    public static @Nullable String inOwnZone(Object value, String controlType) {
        return TimeText.forControl(LocalDateTime.from((TemporalAccessor) value), controlType);
    }

    /** What a control's text means for a value that was {@code original}; null unless that has a zone of its own. */
    public static @Nullable Object edited(String original, String text, Class<?> type) {
        Object value =
                type == ZonedDateTime.class || type == OffsetDateTime.class ? TimeText.readFixed(original, type) : null;
        if (value == null) {
            return null;
        }
        ZonedDateTime before = ZonedDateTime.from((TemporalAccessor) value);
        LocalDateTime local = TimeText.readFixed(text, LocalTime.class) instanceof LocalTime time
                ? before.toLocalDate().atTime(time)
                : localIn(text);
        if (local == null) {
            return null;
        }
        ZonedDateTime after = ZonedDateTime.ofLocal(local, before.getZone(), before.getOffset());
        return type == ZonedDateTime.class ? after : after.toOffsetDateTime();
    }

    /** The day and time that a format in this zone prints for a {@code Date}. Before 1582 that is the Julian calendar's. */
    static String forControl(Date date, TimeZone zone, String controlType) {
        String pattern = switch (controlType) {
            case "date" -> "yyyy-MM-dd";
            case "month" -> "yyyy-MM";
            case "time" -> "HH:mm:ss.SSS";
            default -> "yyyy-MM-dd'T'HH:mm:ss.SSS";
        };
        return format(pattern, zone).format(date).replaceFirst("(:00)?\\.000$", "");
    }

    /** The reverse of {@link #forControl}; null for any other text. */
    static @Nullable Date fromControl(String text, TimeZone zone) {
        LocalDateTime local = localIn(text);
        return local == null
                ? null
                : parse(
                        DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS", Locale.ROOT)
                                .format(local),
                        format("yyyy-MM-dd HH:mm:ss.SSS", zone));
    }

    /** Reads what {@code toString} gives for a {@code Date} or a {@code Timestamp}, as {@code th:field} writes one with no format. */
    static @Nullable Date fromToString(String text) {
        return text.matches("[-\\d]{10} [:\\d]{8}\\.\\d{1,3}")
                ? fromControl(text.replace(' ', 'T'), TimeZone.getDefault())
                : parse(text, format("EEE MMM dd HH:mm:ss zzz yyyy", TimeZone.getDefault()));
    }

    private static @Nullable LocalDateTime localIn(String text) {
        return TimeText.readFixed(text, LocalDate.class) instanceof LocalDate day
                ? day.atStartOfDay()
                : (LocalDateTime) TimeText.readFixed(text, LocalDateTime.class);
    }

    private static @Nullable Date parse(String text, SimpleDateFormat format) {
        ParsePosition position = new ParsePosition(0);
        Date date = format.parse(text, position);
        return position.getIndex() == text.length() ? date : null;
    }

    private static SimpleDateFormat format(String pattern, TimeZone zone) {
        SimpleDateFormat format = new SimpleDateFormat(pattern, Locale.US);
        format.setTimeZone(zone);
        return format;
    }
}
