package org.formbind.internal.name;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Steps through the segments of a field name: {@code lines[0].sku} has {@code lines}, {@code 0} and {@code sku}. */
public final class NameScanner {

    private String name = "";
    private int first;
    private int next;
    private int start;
    private int end;
    private boolean bracketed;
    private boolean plain;
    private boolean malformed;

    /** Follows a name down a tree. Returns null if the name is malformed, or if {@code step} finds no child. */
    public static <T> @Nullable T follow(String name, T root, BiFunction<T, String, @Nullable T> step) {
        NameScanner scanner = new NameScanner();
        scanner.reset(name, 0, 0);
        T reached = root;
        while (reached != null && scanner.advance()) {
            reached = step.apply(reached, scanner.segment());
        }
        return scanner.malformed ? null : reached;
    }

    /** Starts on a name whose first segment begins at {@code first}, and goes on from the boundary at {@code from}. */
    public void reset(String name, int first, int from) {
        this.name = name;
        this.first = first;
        this.next = from;
        this.malformed = false;
    }

    /** Moves to the next segment. At the end of the name, or where it stops making sense, returns false. */
    public boolean advance() {
        while (next < name.length()) {
            if (name.charAt(next) != '[') {
                return scanMember();
            }
            if (!name.startsWith("[]", next) || !isBoundary(name, next + 2)) {
                return scanSubscript();
            }
            next += 2;
        }
        return false;
    }

    /** The current segment, without its dot, brackets or quotes. */
    public String segment() {
        return name.substring(start, end);
    }

    /** Where the current segment stops, with its closing bracket. */
    public int boundary() {
        return next;
    }

    public boolean isBracketed() {
        return bracketed;
    }

    /**
     * Whether the current segment has no quotes and no inner brackets, so that its end does not depend on the rest of
     * the name.
     */
    public boolean isPlain() {
        return plain;
    }

    public boolean isMalformed() {
        return malformed;
    }

    /** Whether a segment may end before this offset. */
    public static boolean isBoundary(String name, int offset) {
        if (offset == name.length()) {
            return true;
        }
        char c = name.charAt(offset);
        return c == '.' || c == '[';
    }

    private static boolean isSpecial(char c) {
        return c == '[' || c == ']' || c == '\'' || c == '"';
    }

    private boolean scanMember() {
        start = next == first ? next : next + 1;
        end = endOfMember(name, start);
        next = end;
        bracketed = false;
        plain = true;
        malformed = start == end;
        return !malformed;
    }

    private boolean scanSubscript() {
        bracketed = true;
        plain = scanPlainSubscript();
        if (plain) {
            return true;
        }
        int close = closingQuote();
        if (close >= 0) {
            start = next + 2;
            end = close;
            next = close + 2;
            return true;
        }
        close = closingBracket();
        malformed = close < 0;
        start = next + 1;
        end = close;
        next = malformed ? name.length() : close + 1;
        return !malformed;
    }

    /** The usual subscript has no quotes around it and no brackets inside. */
    private boolean scanPlainSubscript() {
        for (int at = next + 1; at < name.length(); at++) {
            char c = name.charAt(at);
            if (c == ']' && isBoundary(name, at + 1)) {
                start = next + 1;
                end = at;
                next = at + 1;
                return true;
            }
            if (isSpecial(c)) {
                return false;
            }
        }
        return false;
    }

    private int closingQuote() {
        char quote = next + 1 < name.length() ? name.charAt(next + 1) : ' ';
        if (quote != '\'' && quote != '"') {
            return -1;
        }
        for (int at = name.indexOf(quote, next + 2); at >= 0; at = name.indexOf(quote, at + 1)) {
            if (name.startsWith("]", at + 1) && isBoundary(name, at + 2)) {
                return at;
            }
        }
        return -1;
    }

    /** The bracket that balances the opening one, or else the first that could end a segment. */
    private int closingBracket() {
        int open = 0;
        int unbalanced = -1;
        for (int at = next; at < name.length(); at++) {
            char c = name.charAt(at);
            if (c == '[') {
                open++;
            } else if (c == ']') {
                open--;
                if (isBoundary(name, at + 1)) {
                    if (open <= 0) {
                        return at;
                    }
                    unbalanced = unbalanced < 0 ? at : unbalanced;
                }
            }
        }
        return unbalanced;
    }

    /** Where the member that begins at this offset ends. */
    public static int endOfMember(String name, int start) {
        int end = start;
        while (!isBoundary(name, end)) {
            end++;
        }
        return end;
    }
}
