package org.formbind.internal.name;

/** Quotes text from a request for an error message or a log line. */
public final class Quotes {
    private static final int LONGEST = 80;

    private Quotes() {}

    /** The text in quotes, cut short and with no character that could break a log line. */
    public static String of(String text) {
        return '"' + printable(text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text) + '"';
    }

    public static String printable(String text) {
        return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
    }
}
