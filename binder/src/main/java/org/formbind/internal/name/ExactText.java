package org.formbind.internal.name;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Carries text that browsers alter. They rewrite CR and LF when they submit, drop both from a one-line box, and turn NUL
 * and lone surrogates into U+FFFD. Such text travels a second time, with those characters as {@code ~} and four hex
 * digits.
 */
public final class ExactText {

    private static final char REPLACEMENT = (char) 0xFFFD;
    private static final Pattern ESCAPE = Pattern.compile("~(\\p{XDigit}{4})");

    private ExactText() {}

    public static boolean isNeededFor(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (isAltered(text, i)) {
                return true;
            }
        }
        return false;
    }

    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '~' || isAltered(text, i)) {
                escaped.append('~').append(HexFormat.of().toHexDigits(c));
            } else {
                escaped.append(c);
            }
        }
        return escaped.toString();
    }

    public static String unescape(String escaped) {
        return escaped.indexOf('~') < 0
                ? escaped
                : ESCAPE.matcher(escaped)
                        .replaceAll(hex ->
                                Matcher.quoteReplacement(String.valueOf((char) HexFormat.fromHexDigits(hex.group(1)))));
    }

    /** What a control that keeps line breaks shows for the text. */
    public static String inManyLines(String text) {
        if (!isNeededFor(text)) {
            return text;
        }
        StringBuilder shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            shown.append(c != '\r' && c != '\n' && isAltered(text, i) ? REPLACEMENT : c);
        }
        return withPlainBreaks(shown.toString()).replace('\r', '\n');
    }

    /** What a one-line control shows for the text. */
    public static String inOneLine(String text) {
        return inManyLines(text).replace('\n', ' ');
    }

    /** Returns the exact text if the user left the control as it was rendered, and otherwise what the user typed. */
    public static String restore(String posted, String exact) {

        boolean untouched =
                posted.equals(inOneLine(exact)) || withPlainBreaks(posted).equals(inManyLines(exact));
        return untouched ? exact : posted;
    }

    public static String withPlainBreaks(String text) {
        return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n");
    }

    private static boolean isAltered(String text, int at) {
        char c = text.charAt(at);
        if (Character.isHighSurrogate(c)) {
            return at + 1 == text.length() || !Character.isLowSurrogate(text.charAt(at + 1));
        }
        if (Character.isLowSurrogate(c)) {
            return at == 0 || !Character.isHighSurrogate(text.charAt(at - 1));
        }
        return c == '\r' || c == '\n' || c == 0;
    }
}
