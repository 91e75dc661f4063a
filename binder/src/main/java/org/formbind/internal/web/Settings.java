package org.formbind.internal.web;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.formbind.error.FormSetupException;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.state.Secrets;
import org.formbind.internal.text.BuiltInMessages;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/**
 * The {@code formbind.*} settings that the binder and the dialect share. They come from Spring's {@code Environment}, so
 * they need no Boot.
 *
 * @param translated whether Formbind's own texts follow the request's locale
 * @param copiesEntities whether a handler gets a copy of its entity after a valid post too
 */
public record Settings(
        Secrets secrets,
        boolean sealed,
        boolean merge,
        ModelAttributes modelAttributes,
        boolean translated,
        boolean copiesEntities) {
    public static final Settings DEFAULTS =
            new Settings(Secrets.NONE, false, false, ModelAttributes.TAGGED, true, false);

    private static final String SECRETS = "formbind.secrets";

    /** The binder and the dialect both ask, and a placeholder such as {@code ${random.uuid}} answers anew each time. */
    private static final Map<Environment, Secrets> READ = Collections.synchronizedMap(new WeakHashMap<>());

    /** Which requests to plain model attributes Formbind binds. */
    public enum ModelAttributes {
        NONE,
        TAGGED,
        ALL
    }

    /** Refuses settings that cannot work. */
    public static Settings from(Environment environment) {
        Secrets secrets = READ.computeIfAbsent(environment, unused -> new Secrets(secretsIn(environment)));
        boolean sealed = environment.getProperty("formbind.sealed", Boolean.class, false);
        if (sealed && secrets.isEmpty()) {
            throw new FormSetupException(
                    "formbind.sealed is on, and there is no secret to sign with. " + Secrets.ADVICE);
        }

        return new Settings(
                secrets,
                sealed,
                environment.getProperty("formbind.merge", Boolean.class, false),
                ModelAttributes.valueOf(oneOf(environment, "formbind.model-attributes", "tagged", "all", "none")
                        .toUpperCase(Locale.ROOT)),
                environment.getProperty("formbind.translate", Boolean.class, true),
                oneOf(environment, "formbind.entities", "managed", "copy").equals("copy"));
    }

    /** A setting that is one of some words. The first is its default. */
    public static String oneOf(Environment environment, String setting, String... words) {
        String given = environment.getProperty(setting, words[0]);
        String allButLast = String.join(", ", Arrays.copyOf(words, words.length - 1));
        return Arrays.stream(words)
                .filter(word -> word.equalsIgnoreCase(given.strip()))
                .findFirst()
                .orElseThrow(() -> new FormSetupException(setting + " must be " + allButLast + " or "
                        + words[words.length - 1] + ", not " + Quotes.of(given) + "."));
    }

    public BuiltInMessages messages(Locale locale) {
        return translated ? BuiltInMessages.of(locale) : BuiltInMessages.ENGLISH;
    }

    /** With commas between them, or numbered as a YAML list gives them. */
    private static List<String> secretsIn(Environment environment) {
        String joined = environment.getProperty(SECRETS);
        return joined != null
                ? List.of(StringUtils.tokenizeToStringArray(joined, ","))
                : Stream.iterate(0, i -> i + 1)
                        .map(i -> environment.getProperty(SECRETS + "[" + i + "]"))
                        .takeWhile(Objects::nonNull)
                        .toList();
    }
}
