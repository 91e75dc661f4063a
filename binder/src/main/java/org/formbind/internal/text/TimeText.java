package org.formbind.internal.text;

import static java.util.Objects.requireNonNull;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;

/** Reads and writes dates and times: ISO 8601 first, then the application's format, then the locale's own order. */
public final class TimeText {

    private static final int LONGEST = 100;
    private static final Pattern THREE_NUMBERS = Pattern.compile("(\\d{1,4})[./-] ?(\\d{1,2})[./-] ?(\\d{1,4})\\.?");
    private static final Pattern CLOCK =
            Pattern.compile("(\\d{1,2})(?:[:.](\\d{2}))?\\h*(?:([ap])\\.?m\\.?)?", Pattern.CASE_INSENSITIVE);

    private static final Map<Class<?>, Function<String, Object>> ISO = Map.of(
            LocalDate.class, LocalDate::parse,
            LocalTime.class, LocalTime::parse,
            LocalDateTime.class, text -> LocalDateTime.parse(text.replace(' ', 'T')),
            YearMonth.class, YearMonth::parse,
            OffsetTime.class, OffsetTime::parse,
            ZonedDateTime.class, TimeText::zoned,
            OffsetDateTime.class, text -> zoned(text).toOffsetDateTime(),
            Instant.class, text -> zoned(text).toInstant(),
            Date.class, text -> Date.from(zoned(text).toInstant()));

    private TimeText() {}

    /** The value as a control of this HTML type holds it, or null if the control cannot. */
    public static @Nullable String forControl(Object value, String controlType) {
        Object local = inRequestZone(value);
        String text = writeFixed(local);
        if (local instanceof LocalDateTime moment && controlType.equals("date")) {
            text = moment.toLocalDate().toString();
        } else if (local instanceof LocalDateTime moment && controlType.equals("time")) {
            text = moment.toLocalTime().toString();
        }
        return fitsControl(text, controlType) ? text : null;
    }

    /** Whether a control of this HTML type keeps the text. Browsers blank any other. */
    public static boolean fitsControl(String text, String controlType) {
        String month = "(?!0000)\\d{4}-(0[1-9]|1[0-2])";
        String time = "([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,3})?)?";
        return text.matches(
                switch (controlType) {
                    case "date" -> month + "-\\d\\d";
                    case "month" -> month;
                    case "time" -> time;
                    default -> month + "-\\d\\dT" + time;
                });
    }

    static boolean covers(Class<?> type) {
        return ISO.containsKey(type);
    }

    static String writeFixed(Object value) {
        return value instanceof Date date ? instantOf(date).toString() : value.toString();
    }

    static @Nullable Object readFixed(String text, Class<?> type) {
        try {
            return requireNonNull(ISO.get(type)).apply(text.strip());
        } catch (DateTimeException | IllegalArgumentException | ArithmeticException e) {
            return null;
        }
    }

    static Object read(String text, Class<?> type, Function<String, @Nullable Object> application) {
        if (text.length() > LONGEST) {
            throw new UnreadableText();
        }
        Object value = readFixed(text, type);
        // With no format declared, Spring hands a Date to its deprecated constructor, which guesses.
        if (value == null && type != Date.class) {
            value = attempt(() -> checkDay(text, application.apply(text.strip())));
        }
        if (value == null) {
            value = attempt(() -> readLocal(text.strip(), type));
        }
        if (value == null) {
            throw new UnreadableText();
        }
        return value;
    }

    /** Refuses a date that a lenient format moved, as from 30 February to the 28th. */
    static @Nullable Object checkDay(String text, @Nullable Object value) {
        LocalDate date = value instanceof LocalDateTime moment
                ? moment.toLocalDate()
                : value instanceof LocalDate day ? day : null;
        if (date != null
                && date.getDayOfMonth() == date.lengthOfMonth()
                && THREE_NUMBERS.matcher(text).find()
                && !Pattern.compile("(?<!\\d)" + date.getDayOfMonth() + "(?!\\d)")
                        .matcher(text)
                        .find()) {
            throw new UnreadableText();
        }
        return value;
    }

    private static @Nullable Object readLocal(String text, Class<?> type) {
        if (type == LocalDate.class) {
            return readDate(text);
        }
        if (type == LocalTime.class) {
            return readTime(text);
        }
        Matcher date = THREE_NUMBERS.matcher(text);
        if (type == LocalDateTime.class && date.lookingAt()) {
            return readDate(date.group())
                    .atTime(readTime(text.substring(date.end()).replaceFirst("^[,T]?\\h*", "")));
        }
        return null;
    }

    private static LocalDate readDate(String text) {
        Matcher numbers = THREE_NUMBERS.matcher(text);
        if (!numbers.matches()) {
            throw new UnreadableText();
        }
        int first = Integer.parseInt(numbers.group(1));
        int second = Integer.parseInt(numbers.group(2));
        int third = Integer.parseInt(numbers.group(3));
        if (numbers.group(1).length() == 4) {
            return LocalDate.of(first, second, third);
        }
        String order = DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                FormatStyle.SHORT, null, IsoChronology.INSTANCE, LocaleContextHolder.getLocale());
        if (numbers.group(3).length() != 4 || order.indexOf('y') < order.indexOf('d')) {
            throw new UnreadableText();
        }
        return order.indexOf('d') < order.indexOf('M')
                ? LocalDate.of(third, second, first)
                : LocalDate.of(third, first, second);
    }

    private static LocalTime readTime(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches() || (clock.group(2) == null && clock.group(3) == null)) {
            throw new UnreadableText();
        }
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(3) != null) {
            if (hour < 1 || hour > 12) {
                throw new UnreadableText();
            }
            hour = hour % 12 + (clock.group(3).equalsIgnoreCase("p") ? 12 : 0);
        }
        return LocalTime.of(hour, clock.group(2) == null ? 0 : Integer.parseInt(clock.group(2)));
    }

    /** A moment with its zone, or in the request's zone where a date or time control could post none. */
    private static ZonedDateTime zoned(String text) {
        if (fitsControl(text, "date")) {
            return LocalDate.parse(text).atStartOfDay(requestZone());
        }
        return fitsControl(text, "datetime-local")
                ? LocalDateTime.parse(text).atZone(requestZone())
                : ZonedDateTime.parse(text);
    }

    private static Object inRequestZone(Object value) {
        if (value instanceof Date date) {
            return LocalDateTime.ofInstant(instantOf(date), requestZone());
        }
        boolean moment = value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime;
        return moment ? LocalDateTime.ofInstant(Instant.from((TemporalAccessor) value), requestZone()) : value;
    }

    @SuppressWarnings("JavaUtilDate") // The SQL subclasses that JPA hands out refuse toInstant().
    private static Instant instantOf(Date date) {
        return Instant.ofEpochMilli(date.getTime());
    }

    private static ZoneId requestZone() {
        return LocaleContextHolder.getTimeZone().toZoneId();
    }

    private static @Nullable Object attempt(Supplier<@Nullable Object> reading) {
        try {
            return reading.get();
        } catch (DateTimeException | IllegalArgumentException e) {
            return null;
        }
    }
}
