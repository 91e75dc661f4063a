package org.formbind.internal.name;

import java.util.Comparator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.springframework.util.StringUtils;

/**
 * Reads and writes row tokens. A token is the subscript in a row's field names: {@code 3} in {@code lines[3].sku} for a
 * stored row, or {@code new_1} for a row that was added on the page.
 */
public final class RowTokens {

    /** Stands for the token in a row template. */
    public static final String PLACEHOLDER = "new_";

    /**
     * Ends the {@code Index} value of a rendered row, as in {@code 3.}. It tells the binder that the post may hold only
     * some rows, unless the collection's blank {@code Index} is posted too.
     */
    private static final char OF_PAGE = '.';

    private static final String COPY = PLACEHOLDER + "copy";
    private static final Pattern WRITABLE = Pattern.compile("\\w{1,40}");
    private static final int LONGEST_POSITION = 9;
    private static final String[] NUMBERS =
            IntStream.range(0, 256).mapToObj(Integer::toString).toArray(String[]::new);

    /** Orders whole numbers of any length by value, and leaves other tokens after them as they came. */
    public static final Comparator<String> BY_NUMBER = Comparator.comparing(
            token -> isNumber(token) ? StringUtils.trimLeadingCharacter(token, '0') : null,
            Comparator.nullsLast(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder())));

    private RowTokens() {}

    public static boolean isNew(String token) {
        return token.startsWith(PLACEHOLDER);
    }

    /** Whether a copy button made the row. The user wants such a row even if nothing is entered in it. */
    public static boolean isCopy(String token) {
        return token.startsWith(COPY);
    }

    /** The first token for an added row, or for a copy, that is not taken. */
    public static String unusedNew(boolean copy, Predicate<String> taken) {
        String prefix = copy ? COPY : PLACEHOLDER;
        int number = 1;
        while (taken.test(prefix + number)) {
            number++;
        }
        return prefix + number;
    }

    /** Whether a posted token may go back into a name or an id as it is. */
    public static boolean isWritable(String token) {
        // Most tokens are positions, and need no matcher.
        return position(token) >= 0 || (WRITABLE.matcher(token).matches() && !token.equals(PLACEHOLDER));
    }

    public static boolean isNumber(String token) {
        for (int i = 0; i < token.length(); i++) {
            char c = token.charAt(i);
            if (c < '0' || c > '9') {
                return false;
            }
        }
        return !token.isEmpty();
    }

    /** The position that a token names, or -1. */
    public static int position(String token) {
        return position(token, 0, token.length());
    }

    /**
     * The number in a part of a text, or -1. A number with a leading zero is another token than the same number
     * without, so it gives -1.
     */
    public static int numberIn(String text, int start, int end) {
        return end - start > 1 && text.charAt(start) == '0' ? -1 : position(text, start, end);
    }

    /** The token for a position. */
    public static String of(int position) {
        return position < NUMBERS.length ? NUMBERS[position] : Integer.toString(position);
    }

    private static int position(String text, int start, int end) {
        if (start == end || end - start > LONGEST_POSITION) {
            return -1;
        }
        int number = 0;
        for (int i = start; i < end; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            number = number * 10 + digit;
        }
        return number;
    }

    /** The value of the {@code Index} field that a page renders for a row. */
    public static String listed(String token) {
        return isNumber(token) || isNew(token) ? token + OF_PAGE : token;
    }

    /** The token in a value of {@code Index}. */
    public static String inIndex(String value) {
        int last = value.length() - 1;
        if (last < 1 || value.charAt(last) != OF_PAGE) {
            return value;
        }
        int number = numberIn(value, 0, last);
        return number >= 0 ? of(number) : isNew(value) ? value.substring(0, last) : value;
    }
}
