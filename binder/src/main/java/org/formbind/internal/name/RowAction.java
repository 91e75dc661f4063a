package org.formbind.internal.name;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The value of a row button or a refresh button, such as {@code add:lines}, {@code add:rules:Percent}, {@code
 * remove:lines[2]} or {@code refresh}.
 *
 * @param kind the kind of row to add; empty where the rows have no kinds
 */
public record RowAction(Verb verb, String name, String kind) {
    public static final RowAction REFRESH = new RowAction(Verb.REFRESH, "", "");

    /** What the button does. */
    public enum Verb {
        ADD,
        REMOVE,
        UP,
        DOWN,
        COPY,
        REFRESH;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The button's {@code value} attribute. */
    public String spelled() {
        return verb == Verb.REFRESH ? verb.word() : verb.word() + ':' + name + (kind.isEmpty() ? "" : ':' + kind);
    }

    /** Null if the text is no button's value. */
    public static @Nullable RowAction parse(String text) {
        if (text.equals(REFRESH.spelled())) {
            return REFRESH;
        }
        String[] parts = text.split(":", 3);
        for (Verb verb : Verb.values()) {
            if (verb != Verb.REFRESH
                    && parts.length > 1
                    && parts[0].equals(verb.word())
                    && (parts.length == 2 || verb == Verb.ADD)) {
                return new RowAction(verb, parts[1], parts.length == 2 ? "" : parts[2]);
            }
        }
        return null;
    }
}
