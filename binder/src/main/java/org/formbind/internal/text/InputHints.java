package org.formbind.internal.text;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Words the default message for text that could not be read, such as "Enter a whole number". It never repeats the text.
 */
final class InputHints {

    private static final int MOST_CHOICES = 12;
    private static final ZonedDateTime MOMENT = ZonedDateTime.parse("2030-12-31T14:30Z");

    private static final Map<Class<?>, Integer> BITS =
            Map.of(Byte.class, 8, Short.class, 16, Integer.class, 32, Long.class, 64);

    private static final List<Example> EXAMPLES = List.of(
            new Example("date", MOMENT.toLocalDate()),
            new Example("time", MOMENT.toLocalTime()),
            new Example("time", MOMENT.toOffsetDateTime().toOffsetTime()),
            new Example("month", YearMonth.from(MOMENT)),
            new Example("moment", MOMENT.toLocalDateTime()),
            new Example("moment", MOMENT.toOffsetDateTime()),
            new Example("moment", MOMENT),
            new Example("moment", MOMENT.toInstant()),
            new Example("date", Date.from(MOMENT.toInstant())),
            new Example("year", Year.from(MOMENT)),
            new Example("duration", Duration.ofMinutes(90)),
            new Example("identifier", UUID.fromString("123e4567-e89b-12d3-a456-426614174000")));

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
            case TEXT, TEMPORAL, OTHER ->
                EXAMPLES.stream()
                        .filter(example -> example.value.getClass() == type)
                        .map(example -> withExample(codec, example, messages))
                        .findFirst()
                        .orElseGet(() -> messages.get("enter.valid"));
        };
    }

    private static String wholeNumber(Class<?> type, String rejected, BuiltInMessages messages) {
        Integer bits = BITS.get(type);
        if (bits != null && rejected.matches("[+-]?\\d+")) {
            long lowest = -1L << (bits - 1);
            return messages.get("enter.whole.range", Long.toString(lowest), Long.toString(~lowest));
        }
        return messages.get(rejected.matches("[+-]?\\d+[.,\\h][\\d.,\\h]+") ? "enter.whole.example" : "enter.whole");
    }

    private static String choices(TextCodec codec, Object[] constants, BuiltInMessages messages) {
        return constants.length > MOST_CHOICES
                ? messages.get("choose.example", codec.write(constants[0]))
                : messages.get(
                        "choose", Arrays.stream(constants).map(codec::write).collect(Collectors.joining(", ")));
    }

    private static String withExample(TextCodec codec, Example example, BuiltInMessages messages) {
        String local = codec.isCustom() ? codec.write(example.value()) : TimeText.writeLocal(example.value());
        boolean readable = local != null && (codec.isCustom() || codec.readsBack(local, example.value()));
        return messages.get(
                "enter." + example.messageKey(), readable ? requireNonNull(local) : codec.writeFixed(example.value()));
    }
}
