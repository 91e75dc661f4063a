package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.formbind.internal.text.BuiltInMessages;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.EncodedResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.format.datetime.standard.DateTimeFormatterRegistrar;
import org.springframework.format.support.DefaultFormattingConversionService;

/** What the application declares is the rule, and what it does not is read where it has one meaning. */
class FormatsTest {
    enum Size {
        S,
        L
    }

    record Due(
            @DateTimeFormat(pattern = "dd/MM/yyyy") LocalDate declared,
            LocalDate free,
            LocalDateTime moment,
            @NumberFormat(pattern = "#,##0.00 ¤") BigDecimal money) {}

    record Query(List<Long> ids, Set<Size> sizes, List<String> words, List<BigDecimal> amounts, List<UUID> keys) {}

    @AfterEach
    void forgetTheLocale() {
        LocaleContextHolder.resetLocaleContext();
    }

    private static String read(FormBinder binder, String language, String query, Class<?> type) {
        LocaleContextHolder.setLocale(Locale.forLanguageTag(language));
        Bound<?> bound = binder.bind(Posts.fields(query), type);
        return bound.errors().hasErrors()
                ? bound.errors().getFieldError().getDefaultMessage()
                : String.valueOf(bound.errors().getRawFieldValue(query.split("=", -1)[0]));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            en-US | declared=01/02/2030          | 2030-02-01
            en-US | declared=2030-02-01          | 2030-02-01
            en-US | declared=1/2/2030            | Enter a date, such as 31/12/2030
            en-US | declared=Apr 23, 2030        | Enter a date, such as 31/12/2030
            en-US | money=1,234.5                | Enter a number, such as 1234.5
            en-US | money=1234.5                 | 1234.5
            en-US | free=23 April 2030           | 2030-04-23
            en-US | free=Apr 23rd, 2030          | 2030-04-23
            en-US | free=23.04.2030              | 2030-04-23
            en-GB | free=04/23/2030              | 2030-04-23
            de    | free=23. März 2030           | 2030-03-23
            es    | free=23 de abril de 2030     | 2030-04-23
            en-US | free=1/2/2030                | 2030-01-02
            en-US | free=1.2.2030                | Enter a date, such as 12/31/2030
            en-US | free=31 April 2030           | Enter a date, such as 12/31/2030
            de    | free=bald                    | Geben Sie ein Datum ein, z. B. 31.12.2030
            en-US | moment=23 April 2030, 2:30pm | 2030-04-23T14:30
            """)
    void dates(String language, String query, String expected) {
        assertThat(read(Posts.BINDER, language, query, Due.class)).isEqualTo(expected);
    }

    @Test
    void aGlobalFormatIsAsStrictAsAnAnnotation() {
        DefaultFormattingConversionService service = new DefaultFormattingConversionService(false);
        DateTimeFormatterRegistrar formats = new DateTimeFormatterRegistrar();
        formats.setDateFormatter(DateTimeFormatter.ofPattern("dd/MM/yyyy"));
        formats.registerFormatters(service);
        FormBinder binder = FormBinder.builder().conversionService(service).build();
        assertThat(read(binder, "en-US", "free=1/2/2030", Due.class)).isEqualTo("Enter a date, such as 31/12/2030");
        assertThat(read(binder, "en-US", "free=01/02/2030", Due.class)).isEqualTo("2030-02-01");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            en | ids=1,23        | [1, 23]
            en | ids=1, 234      | [1, 234]
            en | ids=1,234       | This can be one number or several. Write 1234 for one, or 1, 234 for several
            de | ids=1,234       | [1, 234]
            de | amounts=1,5     | Das kann eine Zahl sein oder mehrere. Schreiben Sie 1.5 für eine oder 1, 5 für mehrere
            en | amounts=1.5,2.5 | [1.5, 2.5]
            en | sizes=S,L       | [S, L]
            en | sizes=S,XL      | Choose one of: S, L
            en | ids=1,234&ids=5 | [1234, 5]
            en | keys=00000000-0000-0000-0000-000000000001,00000000-0000-0000-0000-000000000002 | [00000000-0000-0000-0000-000000000001, 00000000-0000-0000-0000-000000000002]
            """)
    void aLoneValueSplitsWhereOnlyThatWorks(String language, String query, String expected) {
        assertThat(read(Posts.BINDER, language, query, Query.class)).isEqualTo(expected);
    }

    @Test
    void textAndListedValuesNeverSplit() {
        assertThat(Posts.bind("words=a,b", Query.class).words()).containsExactly("a,b");
        assertThat(read(Posts.BINDER, "en", "ids=1,234&ids.Index=", Query.class))
                .isEqualTo("[1234]");
    }

    /** Such a service takes the way that every service would take if Spring's converters could not be looked at. */
    @Test
    void aServiceThatCannotBeLookedIntoIsAskedFirst() {
        DefaultFormattingConversionService inner = new DefaultFormattingConversionService();
        inner.addConverter(String.class, Long.class, text -> text.equals("dozen") ? 12L : Long.valueOf(text));
        ConversionService opaque = (ConversionService) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ConversionService.class}, (proxy, method, arguments) -> {
                    try {
                        return method.invoke(inner, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
        FormBinder binder = FormBinder.builder().conversionService(opaque).build();
        assertThat(read(binder, "de", "amounts=1,5&amounts=2", Query.class)).isEqualTo("[1.5, 2]");
        assertThat(read(binder, "de", "ids=dozen", Query.class)).isEqualTo("[12]");
    }

    @Test
    void everyLanguageHasEveryTextWithItsPlaceholders() throws IOException {
        Map<String, String> english = placeholdersIn("messages.properties");
        assertThat(BuiltInMessages.LANGUAGES).hasSizeGreaterThanOrEqualTo(12).contains("ar");
        for (String language : BuiltInMessages.LANGUAGES) {
            assertThat(placeholdersIn("messages_" + language + ".properties"))
                    .as(language)
                    .isEqualTo(english);
        }
    }

    private static Map<String, String> placeholdersIn(String file) throws IOException {
        Map<String, String> found = new TreeMap<>();
        PropertiesLoaderUtils.loadProperties(
                        new EncodedResource(new ClassPathResource(file, BuiltInMessages.class), StandardCharsets.UTF_8))
                .forEach((key, text) -> found.put(
                        key.toString(),
                        Pattern.compile("\\{\\d}|#")
                                .matcher(text.toString())
                                .results()
                                .map(MatchResult::group)
                                .sorted()
                                .toList()
                                .toString()));
        return found;
    }
}
