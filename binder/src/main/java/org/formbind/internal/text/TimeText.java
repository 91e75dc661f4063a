package org.formbind.internal.text;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;

/** Reads and writes dates and times: ISO 8601 first, then what has one meaning in the request's locale. */
public final class TimeText {

    private static final int LONGEST = 100;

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

    /** A value of the type in the fixed format, with every part that a format could leave out. */
    static String sampleFor(Class<?> type) {
        String time = "14:30:15.123";
        return Stream.of("2030-12-31T" + time + "Z", "2030-12-31T" + time, "2030-12-31", "2030-12", time, time + "Z")
                .filter(text -> readFixed(text, type) != null)
                .findFirst()
                .orElseThrow();
    }

    static boolean covers(Class<?> type) {
        return ISO.containsKey(type);
    }

    static String writeFixed(Object value) {
        return value instanceof Date date ? instantOf(date).toString() : value.toString();
    }

    static @Nullable Object readFixed(String text, Class<?> type) {
        return UnreadableText.orNull(() -> requireNonNull(ISO.get(type)).apply(text.strip()));
    }

    static Object read(String text, Class<?> type, Function<String, @Nullable Object> application) {
        if (text.length() > LONGEST) {
            throw new UnreadableText();
        }
        Object value = readFixed(text, type);
        // With no format declared, Spring hands a Date to its deprecated constructor, which guesses.
        if (value == null && type != Date.class) {
            value = UnreadableText.orNull(() -> checkDay(text, application.apply(text.strip())));
        }
        if (value == null && type == Date.class) {
            value = ZonedText.fromToString(text.strip());
        }
        if (value == null) {
            value = UnreadableText.orNull(() -> readLocal(text.strip(), type));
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
                && LocalDates.THREE_NUMBERS.matcher(text).find()
                && !Pattern.compile("(?<!\\d)" + date.getDayOfMonth() + "(?!\\d)")
                        .matcher(text)
                        .find()) {
            throw new UnreadableText();
        }
        return value;
    }

    /** A day as the request's locale writes it. Null for other values, which are given in the fixed format. */
    static @Nullable String writeLocal(Object value) {
        if (value instanceof LocalDateTime moment) {
            return writeLocal(moment.toLocalDate()) + " " + moment.toLocalTime();
        }
        return value instanceof LocalDate date
                ? DateTimeFormatter.ofPattern(LocalDates.pattern(), LocaleContextHolder.getLocale())
                        .format(date)
                : null;
    }

    private static @Nullable Object readLocal(String text, Class<?> type) {
        if (type == LocalTime.class) {
            return readTime(text);
        }
        LocalDates.Found found = LocalDates.read(text);
        if (type == LocalDateTime.class) {
            return found.date().atTime(readTime(found.rest().replaceFirst("^[,T]?\\h*", "")));
        }
        if (!found.rest().isEmpty()) {
            return null;
        }
        return type == LocalDate.class
                ? found.date()
                : type == Date.class
                        ? Date.from(found.date().atStartOfDay(requestZone()).toInstant())
                        : null;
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
}
