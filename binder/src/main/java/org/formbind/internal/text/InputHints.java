package org.formbind.internal.text;

import static java.util.Objects.requireNonNull;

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

/**
 * Words the default message for text that could not be read, such as "Enter a whole number". It never repeats the text.
 */
final class InputHints {

    private static final int MOST_CHOICES = 12;
    private static final ZonedDateTime MOMENT = ZonedDateTime.parse("2030-12-31T14:30Z");

    private static final Map<Class<?>, Long> LARGEST = Map.of(
            Byte.class,
            (long) Byte.MAX_VALUE,
            Short.class,
            (long) Short.MAX_VALUE,
            Integer.class,
            (long) Integer.MAX_VALUE,
            Long.class,
            Long.MAX_VALUE);

    private static final Map<Class<?>, Example> EXAMPLES = Map.ofEntries(
            example(LocalDate.class, "date", MOMENT.toLocalDate()),
            example(LocalTime.class, "time", MOMENT.toLocalTime()),
            example(OffsetTime.class, "time", MOMENT.toOffsetDateTime().toOffsetTime()),
            example(YearMonth.class, "month", YearMonth.from(MOMENT)),
            example(LocalDateTime.class, "moment", MOMENT.toLocalDateTime()),
            example(OffsetDateTime.class, "moment", MOMENT.toOffsetDateTime()),
            example(ZonedDateTime.class, "moment", MOMENT),
            example(Instant.class, "moment", MOMENT.toInstant()),
            example(Date.class, "date", Date.from(MOMENT.toInstant())),
            example(Year.class, "year", Year.from(MOMENT)),
            example(Duration.class, "duration", Duration.ofMinutes(90)),
            example(UUID.class, "identifier", UUID.fromString("123e4567-e89b-12d3-a456-426614174000")));

    private record Example(String messageKey, Object value) {}

    private InputHints() {}

    static String of(TextCodec codec, String rejected, BuiltInMessages messages) {
        Class<?> type = codec.type();
        return switch (codec.kind()) {
            case WHOLE_NUMBER -> wholeNumber(type, rejected.strip(), messages);
            case DECIMAL -> messages.get("enter.number", "1234" + NumberText.decimalSeparator() + "5");
            case BOOLEAN -> messages.get("enter.boolean");
            case CHARACTER -> messages.get("enter.character");
            case ENUM -> choices(codec, type.getEnumConstants(), messages);
            case TEXT, TEMPORAL, OTHER -> withExample(codec, EXAMPLES.get(type), messages);
        };
    }

    private static String wholeNumber(Class<?> type, String rejected, BuiltInMessages messages) {
        Long largest = LARGEST.get(type);
        if (largest != null && rejected.matches("[+-]?\\d+")) {
            return messages.get("enter.whole.range", Long.toString(-largest - 1), largest.toString());
        }
        return messages.get(rejected.matches("[+-]?\\d+[.,\\h][\\d.,\\h]+") ? "enter.whole.example" : "enter.whole");
    }

    private static String choices(TextCodec codec, Object[] constants, BuiltInMessages messages) {
        return constants.length > MOST_CHOICES
                ? messages.get("choose.example", codec.write(constants[0]))
                : messages.get(
                        "choose", Arrays.stream(constants).map(codec::write).collect(Collectors.joining(", ")));
    }

    private static String withExample(TextCodec codec, @Nullable Example example, BuiltInMessages messages) {
        if (example == null) {
            return messages.get("enter.valid");
        }
        String local = codec.isCustom() ? codec.write(example.value()) : TimeText.writeLocal(example.value());
        boolean readable = local != null && (codec.isCustom() || codec.readsBack(local, example.value()));
        return messages.get(
                "enter." + example.messageKey(), readable ? requireNonNull(local) : codec.writeFixed(example.value()));
    }

    private static Map.Entry<Class<?>, Example> example(Class<?> type, String messageKey, Object value) {
        return Map.entry(type, new Example(messageKey, value));
    }
}
