package org.formbind.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the values that are words: booleans and enum names. */
final class WordText {

    private WordText() {}

    static Boolean readBoolean(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes", "1" -> true;
            case "false", "off", "no", "0" -> false;
            default -> throw new UnreadableText();
        };
    }

    /** The constant of that name, or the only one that differs from it in letter case, spaces or hyphens alone. */
    static Object readEnum(String text, Class<?> type) {
        String name = text.strip();
        Object exact = constantNamed(name, type);
        if (exact != null) {
            return exact;
        }
        String loose = name.replace(' ', '_').replace('-', '_');
        List<Object> alike = Arrays.<Object>stream(type.getEnumConstants())
                .filter(constant -> ((Enum<?>) constant).name().equalsIgnoreCase(loose))
                .toList();
        if (alike.size() != 1) {
            throw new UnreadableText();
        }
        return alike.get(0);
    }

    static @Nullable Object constantNamed(String name, Class<?> type) {
        for (Object constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(name)) {
                return constant;
            }
        }
        return null;
    }
}
