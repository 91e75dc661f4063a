package org.formbind.internal.name;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a row button posts, such as {@code add:lines}, {@code add:rules:Percent} or {@code remove:lines[2]}.
 *
 * @param kind the kind of row to add; empty where the rows have no kinds
 */
public record RowAction(Verb verb, String name, String kind) {
    /** What the button does. */
    public enum Verb {
        ADD,
        REMOVE,
        UP,
        DOWN;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The button's value. */
    public String spelled() {
        return verb.word() + ':' + name + (kind.isEmpty() ? "" : ':' + kind);
    }

    /** Null if the text is no button's value. */
    public static @Nullable RowAction parse(String text) {
        String[] parts = text.split(":", 3);
        for (Verb verb : Verb.values()) {
            if (parts.length > 1 && parts[0].equals(verb.word()) && (parts.length == 2 || verb == Verb.ADD)) {
                return new RowAction(verb, parts[1], parts.length == 2 ? "" : parts[2]);
            }
        }
        return null;
    }
}
