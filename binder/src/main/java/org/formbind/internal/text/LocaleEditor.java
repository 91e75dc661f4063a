package org.formbind.internal.text;

import java.beans.PropertyEditorSupport;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/**
 * Reads and writes a {@code Locale}. Spring's text, such as {@code en_US}, is used where it reads back. It does not for a locale with a
 * script or an extension, which is written as its language tag, such as {@code zh-Hant}.
 */
final class LocaleEditor extends PropertyEditorSupport {

    private static final String ROOT = Locale.ROOT.toLanguageTag();

    @Override
    public String getAsText() {
        Locale locale = (Locale) getValue();
        return locale.toString().isEmpty() || locale.toString().contains("#")
                ? locale.toLanguageTag()
                : locale.toString();
    }

    @Override
    public void setAsText(String text) {
        if (text.equals(ROOT) || text.startsWith("x-") || text.startsWith(ROOT + '-')) {
            setValue(Locale.forLanguageTag(text));
        } else {
            setValue(text.contains("#") ? fromToString(text) : StringUtils.parseLocale(text));
        }
    }

    /** Pages of earlier formats have {@code zh_TW_#Hant}: language, region, variant, and after the sign a script and extensions. */
    private static Locale fromToString(String text) {
        String[] halves = text.split("_?#", 2);
        String[] parts = halves[0].split("_", 2);
        boolean hasScript = halves[1].matches("\\p{Alpha}{4}([_-].*)?");
        return Locale.forLanguageTag(Stream.of(
                        parts[0],
                        hasScript ? halves[1].substring(0, 4) : "",
                        parts.length > 1 ? parts[1] : "",
                        halves[1].substring(hasScript ? 4 : 0))
                .flatMap(part -> Arrays.stream(StringUtils.tokenizeToStringArray(part, "_-")))
                .collect(Collectors.joining("-")));
    }
}
