package org.formbind.internal.text;

import java.time.LocalDate;
import java.time.Month;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.util.StringUtils;

/** Reads the dates that people type where the application declares no format. */
final class LocalDates {
    static final Pattern THREE_NUMBERS = Pattern.compile("(\\d{1,4})([./-]) ?(\\d{1,2})[./-] ?(\\d{1,4})\\.?");

    private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th|er|\\.)?";
    private static final String MONTH = "(?<month>[\\p{L}\\p{M}]{3,})\\.?";
    private static final String GAP = "(?:,?\\h+(?:of\\h+|de\\h+)?|[-/])";
    private static final String YEAR = "(?<year>\\d{4})";
    private static final List<Pattern> WORDED = Stream.of(
                    DAY + GAP + MONTH + GAP + YEAR, MONTH + GAP + DAY + GAP + YEAR, YEAR + GAP + MONTH + GAP + DAY)
            .map(Pattern::compile)
            .toList();
    private static final int MONTHS = 12;

    /** A date, and the text that follows it. */
    record Found(LocalDate date, String rest) {}

    private LocalDates() {}

    /** The date with which the text begins. */
    static Found read(String text) {
        Matcher numbers = THREE_NUMBERS.matcher(text);
        if (numbers.lookingAt()) {
            return new Found(fromNumbers(numbers), text.substring(numbers.end()));
        }
        for (Pattern order : WORDED) {
            Matcher words = order.matcher(text);
            if (words.lookingAt()) {
                LocalDate date = LocalDate.of(
                        Integer.parseInt(words.group("year")),
                        month(words.group("month")),
                        Integer.parseInt(words.group("day")));
                return new Found(date, text.substring(words.end()));
            }
        }
        throw new UnreadableText();
    }

    /** The locale's short pattern, with the whole year. */
    static String pattern() {
        return DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                        FormatStyle.SHORT, null, IsoChronology.INSTANCE, LocaleContextHolder.getLocale())
                .replaceAll("y+", "yyyy");
    }

    private static LocalDate fromNumbers(Matcher numbers) {
        int first = Integer.parseInt(numbers.group(1));
        int second = Integer.parseInt(numbers.group(3));
        int third = Integer.parseInt(numbers.group(4));
        if (numbers.group(1).length() == 4) {
            return LocalDate.of(first, second, third);
        }
        if (numbers.group(4).length() != 4) {
            throw new UnreadableText();
        }
        if (first > MONTHS || second > MONTHS || first == second) {
            return LocalDate.of(third, Math.min(first, second), Math.max(first, second));
        }
        String order = pattern();
        boolean dayFirst = order.indexOf('d') < order.indexOf('M');
        // Whoever writes dots puts the day first, so such a date is not in a month-first locale's own format.
        if (order.indexOf('y') < order.indexOf('d')
                || (!dayFirst && numbers.group(2).equals("."))) {
            throw new UnreadableText();
        }
        return dayFirst ? LocalDate.of(third, second, first) : LocalDate.of(third, first, second);
    }

    /** The only month whose name begins so, in the request's language or else in English. */
    private static Month month(String word) {
        for (Locale locale : List.of(LocaleContextHolder.getLocale(), Locale.ENGLISH)) {
            List<Month> fitting = Arrays.stream(Month.values())
                    .filter(month -> Stream.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)
                            .anyMatch(style ->
                                    StringUtils.startsWithIgnoreCase(month.getDisplayName(style, locale), word)))
                    .toList();
            if (fitting.size() == 1) {
                return fitting.get(0);
            }
        }
        throw new UnreadableText();
    }
}
