package org.formbind.internal.text;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The default message for text that could not be read. It never repeats the text. */
final class Hints {

    private static final int MOST_CHOICES = 12;
    private static final ZonedDateTime MOMENT = ZonedDateTime.parse("2030-12-31T14:30Z");

    private static final Map<Class<?>, String> RANGES = Map.of(
            Byte.class, range(Byte.MIN_VALUE, Byte.MAX_VALUE),
            Short.class, range(Short.MIN_VALUE, Short.MAX_VALUE),
            Integer.class, range(Integer.MIN_VALUE, Integer.MAX_VALUE),
            Long.class, range(Long.MIN_VALUE, Long.MAX_VALUE));

    private static final Map<Class<?>, Example> EXAMPLES = Map.ofEntries(
            example(LocalDate.class, "a date", MOMENT.toLocalDate()),
            example(LocalTime.class, "a time", MOMENT.toLocalTime()),
            example(OffsetTime.class, "a time", MOMENT.toOffsetDateTime().toOffsetTime()),
            example(YearMonth.class, "a month", YearMonth.from(MOMENT)),
            example(LocalDateTime.class, "a date and time", MOMENT.toLocalDateTime()),
            example(OffsetDateTime.class, "a date and time", MOMENT.toOffsetDateTime()),
            example(ZonedDateTime.class, "a date and time", MOMENT),
            example(Instant.class, "a date and time", MOMENT.toInstant()),
            example(Date.class, "a date", Date.from(MOMENT.toInstant())),
            example(Year.class, "a year", Year.from(MOMENT)),
            example(Duration.class, "a duration", Duration.ofMinutes(90)),
            example(UUID.class, "an identifier", UUID.fromString("123e4567-e89b-12d3-a456-426614174000")));

    private record Example(String noun, Object value) {}

    private Hints() {}

    static String of(Codec codec, String rejected) {
        Class<?> type = codec.descriptor().getObjectType();
        return switch (codec.kind()) {
            case WHOLE_NUMBER -> "Enter a whole number" + wholeNumberAdvice(type, rejected.strip());
            case DECIMAL -> "Enter a number, such as 1234" + NumberText.decimalSeparator() + "5";
            case BOOLEAN -> "Enter yes or no";
            case CHARACTER -> "Enter one character";
            case ENUM -> choices(codec, type.getEnumConstants());
            case TEXT, TEMPORAL, OTHER -> withExample(codec, EXAMPLES.get(type));
        };
    }

    private static String wholeNumberAdvice(Class<?> type, String rejected) {
        if (rejected.matches("[+-]?\\d+")) {
            return RANGES.getOrDefault(type, "");
        }
        return rejected.matches("[+-]?\\d+[.,\\h][\\d.,\\h]+") ? ", such as 1234" : "";
    }

    private static String choices(Codec codec, Object[] constants) {
        return constants.length > MOST_CHOICES
                ? "Choose one of the options, such as " + codec.write(constants[0])
                : Arrays.stream(constants).map(codec::write).collect(Collectors.joining(", ", "Choose one of: ", ""));
    }

    private static String withExample(Codec codec, @Nullable Example example) {
        if (example == null) {
            return "Enter a valid value";
        }
        String text = codec.isCustom() ? codec.write(example.value()) : codec.writeFixed(example.value());
        return "Enter " + example.noun() + ", such as " + text;
    }

    private static Map.Entry<Class<?>, Example> example(Class<?> type, String noun, Object value) {
        return Map.entry(type, new Example(noun, value));
    }

    private static String range(long min, long max) {
        return " from " + min + " to " + max;
    }
}
