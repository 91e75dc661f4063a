package org.formbind.internal.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.EncodedResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** Formbind's default messages and labels in one language. Where a language lacks one, the English one is used. */
public final class BuiltInMessages {
    /** Beside English. The list is fixed, so that no client's locale grows a cache. */
    public static final Set<String> LANGUAGES =
            Set.of("ar", "de", "es", "fr", "it", "ja", "ko", "nl", "pl", "pt", "ru", "tr", "zh");

    public static final BuiltInMessages ENGLISH = new BuiltInMessages(load("messages.properties", new Properties()));

    private static final Map<String, BuiltInMessages> LOADED = new ConcurrentHashMap<>();
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d)}");

    private final Properties messages;

    private BuiltInMessages(Properties messages) {
        this.messages = messages;
    }

    public static BuiltInMessages of(Locale locale) {
        return LANGUAGES.contains(locale.getLanguage())
                ? LOADED.computeIfAbsent(
                        locale.getLanguage(),
                        language -> new BuiltInMessages(load("messages_" + language + ".properties", ENGLISH.messages)))
                : ENGLISH;
    }

    /** The text, with each argument as it is in place of {@code {0}}, {@code {1}} and so on. */
    public String get(String key, String... arguments) {
        String text = requireNonNull(messages.getProperty(key), key);
        return arguments.length == 0
                ? text
                : PLACEHOLDER
                        .matcher(text)
                        .replaceAll(found -> Matcher.quoteReplacement(arguments[Integer.parseInt(found.group(1))]));
    }

    private static Properties load(String file, Properties defaults) {
        Properties messages = new Properties(defaults);
        try {
            PropertiesLoaderUtils.fillProperties(
                    messages,
                    new EncodedResource(new ClassPathResource(file, BuiltInMessages.class), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return messages;
    }
}
