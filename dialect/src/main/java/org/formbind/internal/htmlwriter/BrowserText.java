package org.formbind.internal.htmlwriter;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Works out the text that a browser keeps in a control. An empty colour input, for example, holds {@code #000000}, and posts that if it is
 * left alone.
 */
final class BrowserText {
    private static final BigDecimal USUAL_MAX = BigDecimal.valueOf(100);

    private BrowserText() {}

    /** {@code attributes} looks up those of the control. */
    static String of(String type, String text, Function<String, @Nullable String> attributes) {
        return switch (type) {
            case "color" ->
                text.matches("#\\p{XDigit}{3}")
                        ? text.toLowerCase(Locale.ROOT).replaceAll("\\w", "$0$0")
                        : text.matches("#\\p{XDigit}{6}") ? text.toLowerCase(Locale.ROOT) : "#000000";
            case "url", "email" ->
                attributes.apply("multiple") == null ? text.trim() : text.trim().replaceAll("\\s*,\\s*", ",");
            case "datetime-local" ->
                text.replaceFirst("(\\.\\d*?)0+$", "$1")
                        .replaceFirst("\\.$", "")
                        .replaceFirst("(T\\d\\d:\\d\\d):00$", "$1");
            case "range" -> onSlider(text, attributes);
            default -> text;
        };
    }

    /** A slider stands within its bounds and on a step, and in the middle if it has no value. */
    private static String onSlider(String text, Function<String, @Nullable String> attributes) {
        BigDecimal min = numberOr(attributes.apply("min"), BigDecimal.ZERO);
        BigDecimal max = numberOr(attributes.apply("max"), USUAL_MAX).max(min);
        BigDecimal value = numberOr(text, min.add(max).divide(BigDecimal.valueOf(2)))
                .max(min)
                .min(max);
        BigDecimal step = numberOr(attributes.apply("step"), BigDecimal.ONE);
        // With no lower bound, the steps are counted from the value itself.
        if (attributes.apply("min") != null && !"any".equalsIgnoreCase(attributes.apply("step")) && step.signum() > 0) {
            value = value.subtract(min)
                    .divide(step, 0, RoundingMode.HALF_UP)
                    .multiply(step)
                    .add(min);
            value = value.compareTo(max) > 0 ? value.subtract(step) : value;
        }
        return value.stripTrailingZeros().toPlainString();
    }

    private static BigDecimal numberOr(@Nullable String text, BigDecimal usual) {
        return text != null && text.matches("-?\\d*\\.?\\d+([eE][+-]?\\d{1,2})?") ? new BigDecimal(text) : usual;
    }
}
