package org.formbind.internal.text;

import java.text.Normalizer;

/** Turns the digits and separators of other scripts into those of ASCII, so that numbers and dates can be typed on any keyboard. */
final class TypedCharacters {
    private TypedCharacters() {}

    static String toAscii(String text) {
        StringBuilder ascii = new StringBuilder(text.length());
        // This form has plain characters for the full-width ones.
        Normalizer.normalize(text, Normalizer.Form.NFKC).codePoints().forEach(typed -> ascii.append(asciiFor(typed)));
        return ascii.toString();
    }

    private static String asciiFor(int typed) {
        if (Character.isDigit(typed)) {
            return Integer.toString(Character.digit(typed, 10));
        }
        return switch (typed) {
            case '٫', '。' -> ".";
            case '٬' -> "'";
            case '،', '、' -> ",";
            case '−', 'ー', '年', '月' -> "-";
            case '日' -> "";
            // Right-to-left keyboards add invisible marks.
            default -> Character.getType(typed) == Character.FORMAT ? "" : Character.toString(typed);
        };
    }
}
