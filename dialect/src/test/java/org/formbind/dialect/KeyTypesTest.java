package org.formbind.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Currency;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Stream;
import org.formbind.Bound;
import org.formbind.FormBinder;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.util.StringUtils;

/** Every type that Spring converts from text can be a map's key, and comes back. */
class KeyTypesTest {
    static Stream<Arguments> keys() throws Exception {
        return Stream.of(
                of(
                        Locale.class,
                        Locale.US,
                        Locale.ROOT,
                        new Locale("ja", "JP", "JP"),
                        new Locale("", "DE"),
                        new Locale("de", "", "POSIX")),
                of(
                        Locale.class,
                        Stream.of(
                                        "zh-Hans",
                                        "zh-Hant",
                                        "zh-Hant-TW",
                                        "sr-Latn-RS",
                                        "de-u-co-phonebk",
                                        "he",
                                        "es-419",
                                        "x-own")
                                .map(Locale::forLanguageTag)
                                .toArray()),
                of(Character.class, ' ', 'a', '\n', '"', '\0'),
                of(Double.class, 0.0, -0.0, 1e300, 1.5, 1.234, Double.MIN_VALUE, Double.NaN, Double.NEGATIVE_INFINITY),
                of(Float.class, 0.1f, 1e-30f),
                of(
                        BigDecimal.class,
                        new BigDecimal("1.5"),
                        new BigDecimal("1.50"),
                        new BigDecimal("1.000"),
                        new BigDecimal("1E+3"),
                        new BigDecimal("1E-9")),
                of(Long.class, Long.MIN_VALUE, 0L),
                of(Boolean.class, true, false),
                of(UUID.class, new UUID(1, 2)),
                of(Currency.class, Currency.getInstance("NOK")),
                of(Charset.class, StandardCharsets.UTF_16LE),
                of(ZoneId.class, ZoneId.of("Europe/Oslo"), ZoneOffset.ofHours(2)),
                of(ZoneOffset.class, ZoneOffset.UTC, ZoneOffset.ofHours(-3)),
                of(TimeZone.class, TimeZone.getTimeZone("Europe/Oslo")),
                of(URI.class, URI.create("a:b?c#d")),
                of(Path.class, Path.of("a b/c"), Path.of(" a "), Path.of("/x")),
                of(File.class, new File(" a "), new File("b")),
                of(LocalDate.class, LocalDate.of(30, 1, 2), LocalDate.of(12030, 1, 2)),
                of(LocalTime.class, LocalTime.of(1, 2, 3, 4), LocalTime.MIDNIGHT),
                of(LocalDateTime.class, LocalDateTime.of(2030, 1, 2, 3, 4, 5, 6)),
                of(Instant.class, Instant.ofEpochSecond(1, 2)),
                of(ZonedDateTime.class, ZonedDateTime.parse("2030-10-27T02:30+01:00[Europe/Oslo]")),
                of(OffsetDateTime.class, OffsetDateTime.parse("2030-10-27T02:30+01:00")),
                of(OffsetTime.class, OffsetTime.parse("02:30+01:00")),
                of(Year.class, Year.of(30), Year.of(-1)),
                of(YearMonth.class, YearMonth.of(30, 1)),
                of(MonthDay.class, MonthDay.of(2, 29)),
                of(Month.class, Month.MAY),
                of(Duration.class, Duration.ofNanos(-1)),
                of(Period.class, Period.ofWeeks(2)),
                of(Date.class, Date.from(Instant.ofEpochMilli(1_234_567_891))));
    }

    private static Arguments of(Class<?> type, Object... keys) {
        return Arguments.of(type, List.of(keys));
    }

    @ParameterizedTest
    @MethodSource("keys")
    void eachKeyComesBack(Class<?> type, List<Object> keys) {
        Map<Object, String> map = new LinkedHashMap<>();
        keys.forEach(key -> map.put(key, "v" + map.size()));
        ResolvableType declared = ResolvableType.forClassWithGenerics(Map.class, type, String.class);
        Document page = new Templates(new FormbindDialect())
                .render("<form method='post'><bind:dictionary field='${form}'/></form>", Map.of("form", map));
        Map<String, String[]> fields = new LinkedHashMap<>();
        page.select("input")
                .forEach(input -> fields.merge(
                        input.attr("name"), new String[] {input.attr("value")}, StringUtils::concatenateStringArrays));

        Bound<Map<Object, String>> bound = FormBinder.create()
                .withName("form")
                .bind(fields, ParameterizedTypeReference.forType(declared.getType()));

        assertThat(bound.errors().getAllErrors()).isEmpty();
        assertThat(bound.value()).containsExactlyEntriesOf(map);
    }

    @Test
    void aLocaleAsEarlierPagesWroteIt() {
        for (String tag : List.of("zh-Hant", "zh-Hant-TW", "de-DE-u-co-phonebk", "sr-Latn-RS-u-nu-latn")) {
            Locale locale = Locale.forLanguageTag(tag);
            assertThat(FormBinder.create()
                            .withName("form")
                            .bind(Map.of("form", new String[] {locale.toString()}), Locale.class)
                            .value())
                    .isEqualTo(locale);
        }
    }
}
