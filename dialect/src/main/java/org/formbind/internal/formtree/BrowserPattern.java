package org.formbind.internal.formtree;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Respells a Java regular expression for a {@code pattern} attribute, which browsers read with JavaScript's {@code v} flag.
 * Only the syntax that both read alike is known here. Anything else, such as {@code \s}, {@code \b} or a possessive
 * quantifier, leaves the check to the server.
 */
final class BrowserPattern {
    private static final String SYNTAX = "^$\\.*+?()[]{}|/";
    private static final String RESERVED_IN_CLASS = SYNTAX + "-&!#%,:;<=>@`~";
    private static final String SHARED_ESCAPES = "dDwWtnrf";
    private static final Pattern QUANTIFIER = Pattern.compile("(?:[*+?]|\\{\\d+(?:,\\d*)?})\\??");

    private final String java;
    private final StringBuilder out = new StringBuilder();
    private int at;

    private BrowserPattern(String java) {
        this.java = java;
    }

    /** Null where the two languages might disagree. */
    static @Nullable String of(String java) {
        BrowserPattern pattern = new BrowserPattern(java);
        return pattern.sequence() ? pattern.out.toString() : null;
    }

    private boolean sequence() {
        boolean repeatable = false;
        while (at < java.length()) {
            Matcher quantifier = QUANTIFIER.matcher(java).region(at, java.length());
            char c = java.charAt(at);
            if (quantifier.lookingAt()) {
                if (!repeatable) {
                    return false;
                }
                copy(quantifier.end() - at);
                repeatable = false;
            } else if (c == '(') {
                if (java.startsWith("(?", at) && !java.matches("(?s).{" + at + "}\\(\\?[:=!].*")) {
                    return false;
                }
                copy(java.startsWith("(?", at) ? 3 : 1);
                repeatable = false;
            } else if ("^$|).".indexOf(c) >= 0) {
                copy(1);
                repeatable = c == ')' || c == '.';
            } else if (c == '[' ? characterClass() : c != '{' && single(SYNTAX)) {
                repeatable = true;
            } else {
                return false;
            }
        }
        return true;
    }

    private boolean characterClass() {
        copy(java.startsWith("[^", at) ? 2 : 1);
        int first = at;
        boolean rangeMayFollow = false;
        while (at < java.length() && java.charAt(at) != ']') {
            if (java.charAt(at) == '[' || java.startsWith("&&", at)) {
                return false;
            }
            boolean range = rangeMayFollow && java.charAt(at) == '-' && !java.startsWith("-]", at);
            if (range) {
                copy(1);
            }
            boolean set = at + 1 < java.length() && java.charAt(at) == '\\' && "dDwW".indexOf(java.charAt(at + 1)) >= 0;
            if (at == java.length() || (range && set) || !single(RESERVED_IN_CLASS)) {
                return false;
            }
            rangeMayFollow = !range && !set;
        }
        if (at == first || at == java.length()) {
            return false;
        }
        copy(1);
        return true;
    }

    /** One character or escape. JavaScript refuses a backslash before anything that needs none. */
    private boolean single(String reserved) {
        boolean escaped = java.charAt(at) == '\\' && at + 1 < java.length();
        char c = java.charAt(escaped ? at + 1 : at);
        if (escaped && Character.isLetterOrDigit(c) && SHARED_ESCAPES.indexOf(c) < 0) {
            return false;
        }
        // Most signs need the backslash in a class only when they are doubled.
        boolean needed = reserved.indexOf(c) >= 0
                && (SYNTAX.indexOf(c) >= 0 || c == '-' || (!out.isEmpty() && out.charAt(out.length() - 1) == c));
        out.append(needed || (escaped && Character.isLetter(c)) ? "\\" : "").append(c);
        at += escaped ? 2 : 1;
        return true;
    }

    private void copy(int length) {
        out.append(java, at, at + length);
        at += length;
    }
}
