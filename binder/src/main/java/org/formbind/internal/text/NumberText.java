package org.formbind.internal.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.text.DecimalFormatSymbols;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.util.NumberUtils;

/** Reads numbers in the fixed format first, and then as people in the request's locale write them. */
final class NumberText {

    /** Arithmetic on a longer number, or one with a larger exponent, takes time and memory out of all proportion. */
    private static final int MOST_DIGITS = 1_000;

    private static final int SHORT_NUMBER = 18;
    private static final int READABLE_SCALE = 30;

    /** Up to here {@code toString} writes no exponent, and it is much faster than {@code toPlainString}. */
    private static final int PLAIN_SCALE = 6;

    private static final Pattern FIXED = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d{1,4})?");
    private static final Pattern HEX = Pattern.compile("-?0[xX]\\p{XDigit}+");
    private static final Pattern HUGE_EXPONENT = Pattern.compile("\\d[eE][+-]?\\d{4}");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}((_\\d{3})++|(_\\d{2}(?=_))++_\\d{3})");
    private static final Pattern SEPARATED_DIGITS = Pattern.compile("\\d[\\d.,]*+");
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private NumberText() {}

    static Object read(String text, Class<?> type) {
        Object value = readFixed(text, type);
        return value != null ? value : readLocal(text, type);
    }

    private static Object readLocal(String text, Class<?> type) {
        checkSize(text);
        String stripped = text.strip();
        if (HEX.matcher(stripped).matches()) {
            return narrow(new BigDecimal(NumberUtils.parseNumber(stripped, BigInteger.class)), type);
        }
        String fixed = delocalize(stripped);
        if (fixed == null || !FIXED.matcher(fixed).matches()) {
            throw new UnreadableText();
        }
        return parse(fixed, type);
    }

    /** The number, or null if the text is not in the fixed format or could be a whole number with a thousands dot. */
    static @Nullable Object readFixed(String text, Class<?> type) {
        int length = text.length();
        int dot = length;
        long digits = 0;
        for (int i = 0; i < length && dot >= 0; i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + c - '0';
            } else {
                dot = c == '.' && dot == length && i > 0 ? i : -1;
            }
        }
        boolean plain = dot > 0 && length <= SHORT_NUMBER;
        if (plain && dot == length && type == Integer.class && digits <= Integer.MAX_VALUE) {
            return (int) digits;
        }
        if (plain && dot == length && type == Long.class) {
            return digits;
        }
        return plain && type == BigDecimal.class
                ? BigDecimal.valueOf(digits, Math.max(0, length - dot - 1))
                : readAnyFixed(text, type, plain);
    }

    /** {@code plain} says that the text is a short run of digits with one dot at most. */
    private static @Nullable Object readAnyFixed(String text, Class<?> type, boolean plain) {
        checkSize(text);
        String stripped = text.strip();
        if (NOT_FINITE.contains(stripped) && (type == Double.class || type == Float.class)) {
            return type == Double.class ? (Object) Double.valueOf(stripped) : (Object) Float.valueOf(stripped);
        }
        if (!plain && !FIXED.matcher(stripped).matches()) {
            return null;
        }
        boolean thousands = ScalarKind.of(type) == ScalarKind.WHOLE_NUMBER
                && GROUPED.matcher(stripped.replace('.', '_')).matches();
        return thousands && symbols().getGroupingSeparator() == '.' ? null : parse(stripped, type);
    }

    static String writeFixed(Object value) {
        return value instanceof BigDecimal decimal && decimal.scale() > PLAIN_SCALE && decimal.scale() <= READABLE_SCALE
                ? decimal.toPlainString()
                : value.toString();
    }

    static void checkSize(String text) {
        if (text.length() > MOST_DIGITS || HUGE_EXPONENT.matcher(text).find()) {
            throw new UnreadableText();
        }
    }

    /** False for what a {@code DecimalFormat} would misread: it skips a misplaced separator and cuts off a fraction. */
    static boolean isUnambiguous(String text, ScalarKind kind) {
        Matcher digits = SEPARATED_DIGITS.matcher(text.replaceAll("(?<=\\d)[\\h'’](?=\\d)", ""));
        String fixed = digits.find() ? delocalize(digits.group()) : "";
        return fixed != null && !(kind == ScalarKind.WHOLE_NUMBER && fixed.matches(".*\\.\\d*[1-9]\\d*"));
    }

    static char decimalSeparator() {
        return symbols().getDecimalSeparator();
    }

    /** The fixed spelling of a local one, or null if a separator stands where the locale puts none. */
    private static @Nullable String delocalize(String text) {
        DecimalFormatSymbols symbols = symbols();
        StringBuilder ascii = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '_') {
                return null;
            } else if (Character.isDigit(c)) {
                ascii.append(Character.digit(c, 10));
            } else if (c == symbols.getDecimalSeparator()) {
                ascii.append('.');
            } else if (c == symbols.getGroupingSeparator() || Character.isSpaceChar(c) || c == '\'' || c == '’') {
                ascii.append('_');
            } else {
                ascii.append(c == '−' ? '-' : c);
            }
        }
        String fixed = ascii.toString();
        int dot = fixed.indexOf('.');
        String whole = dot < 0 ? fixed : fixed.substring(0, dot);
        if (whole.indexOf('_') >= 0 && !GROUPED.matcher(whole).matches()) {
            return null;
        }
        String fraction = fixed.substring(whole.length());
        return fraction.indexOf('_') >= 0 ? null : whole.replace("_", "") + fraction;
    }

    private static Object parse(String fixed, Class<?> type) {
        if (type != Double.class && type != Float.class) {
            return narrow(new BigDecimal(fixed), type);
        }
        Number value = type == Double.class ? (Number) Double.valueOf(fixed) : (Number) Float.valueOf(fixed);
        if (Double.isInfinite(value.doubleValue())
                || (value.doubleValue() == 0 && new BigDecimal(fixed).signum() != 0)) {
            throw new UnreadableText();
        }
        return value;
    }

    private static Object narrow(BigDecimal value, Class<?> type) {
        if (type == BigDecimal.class || type == Number.class) {
            return value;
        }
        Class<? extends Number> number = type.asSubclass(Number.class);
        if (ScalarKind.of(type) == ScalarKind.DECIMAL) {
            return NumberUtils.convertNumberToTargetClass(value, number);
        }
        if (value.stripTrailingZeros().scale() > 0) {
            throw new UnreadableText();
        }
        BigInteger whole = value.toBigInteger();
        if (type != BigInteger.class && whole.bitLength() >= Long.SIZE) {
            throw new UnreadableText();
        }
        return NumberUtils.convertNumberToTargetClass(whole, number);
    }

    private static DecimalFormatSymbols symbols() {
        return DecimalFormatSymbols.getInstance(LocaleContextHolder.getLocale());
    }
}
