package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.it.app.Sample.map;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.formbind.it.app.Sample;
import org.formbind.it.app.Stage;
import org.formbind.it.browser.Browser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.util.SerializationUtils;

/** The round-trip law: render a value, submit it untouched, and the same value is bound, in the same order. */
class RoundTripTest {
    private static final List<String> KEYS = List.of(
            "z",
            "it's",
            "say \"hi\"",
            "a]b",
            "[0]",
            "a}b{",
            "a.b",
            "a,b",
            "a&amp;b=c",
            "<b>",
            "${7*7}",
            "[[${7*7}]]",
            "__${x}__",
            " padded ",
            "a\nb",
            "a\r\nb",
            "a\rb",
            "\n",
            "nul\0",
            "lone\ud800",
            "~000a",
            "日本語",
            "مفتاح",
            "😀",
            "",
            "Index",
            "Key",
            "Value",
            "case",
            "CASE",
            "_hidden",
            "new_");

    private static final String TEXT_MAP =
            "<p bind:dictionary='e : *{%s}'><label bind:for='${e.value}' th:text='${e.key}'></label><input bind:field='${e.value}'></p>";
    private static final String LINE =
            "<td><input bind:field='${%1$s.sku}'></td><td><input bind:field='${%1$s.quantity}'></td>";

    /** A property, its value, and markup of the author's for it. */
    record Case(String property, Object value, String markup) {
        void set(Sample sample) {
            new DirectFieldAccessor(sample).setPropertyValue(property, value);
        }

        @Override
        public String toString() {
            return property;
        }
    }

    static Stream<Case> cases() {
        Map<String, String> anyKeys = new LinkedHashMap<>();
        KEYS.forEach(key -> anyKeys.put(key, "v" + anyKeys.size()));
        return Stream.of(
                textMap("texts", anyKeys),
                textMap("texts", map()),
                new Case(
                        "texts",
                        anyKeys,
                        "<p bind:dictionary='e : *{texts}'><input bind:field='${e.key}'><textarea bind:field='${e.value}'></textarea></p>"),
                textMap("byNumber", map(3, "c", -1, "a", 1000, "b")),
                textMap("byDay", map(DayOfWeek.SUNDAY, "s", DayOfWeek.MONDAY, "m")),
                textMap("byDate", map(LocalDate.of(2030, 12, 31), "a", LocalDate.of(1930, 1, 2), "b")),
                textMap("byId", map(new UUID(9, 9), "a", new UUID(1, 1), "b")),
                textMap("flags", map("off", false, "on", true)),
                textMap("untyped", map("n", 1, "big", 2L, "t", "1", "b", true, "d", LocalDate.of(2030, 1, 2))),
                new Case(
                        "untyped",
                        map("list", List.of(1, "a"), "none", map()),
                        "<div bind:dictionary='e : *{untyped}'><bind:editor field='${e.value}'/></div>"),
                new Case(
                        "strings",
                        List.of("a,b", "", " ", "\nstarts with a break", "two\nlines\n", "</textarea>"),
                        "<ul><li bind:list='s : *{strings}'><textarea bind:field='${s}'></textarea></li></ul>"),
                new Case(
                        "strings",
                        List.of("in\none line", "[\"json\"]"),
                        "<input bind:list='s : *{strings}' bind:field='${s}'>"),
                new Case("strings", List.of(), "<input bind:list='s : *{strings}' bind:field='${s}'>"),
                new Case(
                        "numbers",
                        new int[] {1000, 5, 1000},
                        "<th:block bind:list='n : *{numbers}'><input bind:field='${n}'></th:block>"),
                new Case(
                        "addresses",
                        new LinkedHashSet<>(List.of(new Sample.Address("Oslo", 2), new Sample.Address("Bergen", 1))),
                        "<div bind:list='a : *{addresses}' th:object='${a}'><input bind:field='*{city}'><input bind:field='*{zip}'></div>"),
                new Case(
                        "lines",
                        IntStream.range(0, 300)
                                .mapToObj(i -> Sample.Line.of("S" + i, null))
                                .toList(),
                        "<table><tbody><tr bind:list='l : *{lines}'>" + LINE.formatted("l") + "</tr></tbody></table>"),
                new Case(
                        "bySku",
                        map("b'", Sample.Line.of("B", null), "a]", Sample.Line.of("A", null)),
                        "<table><tbody bind:dictionary='e : *{bySku}'><tr>" + LINE.formatted("e.value")
                                + "</tr></tbody></table>"),
                new Case(
                        "maps",
                        map("z", map("y", 1, "x", null), "empty", map()),
                        "<dl><div bind:dictionary='o : *{maps}'><dt th:text='${o.key}'></dt><dd bind:dictionary='i : ${o.value}'><input bind:field='${i.value}'></dd></div></dl>"),
                new Case(
                        "grid",
                        map(
                                2,
                                List.of(List.of(true, false), List.of(), List.of(false)),
                                1,
                                List.of(),
                                0,
                                List.of(List.of())),
                        "<table><tbody bind:dictionary='e : *{grid}'><tr bind:list='row : ${e.value}'><td bind:list='cell : ${row}'><input bind:field='${cell}'></td></tr></tbody></table>"),
                new Case(
                        "trees",
                        List.of(new Sample.Tree(
                                "a", List.of(new Sample.Tree("b", List.of()), new Sample.Tree("c", List.of())))),
                        "<ul th:replace='~{:: level(*{trees})}'></ul><th:block th:if='false'><ul th:fragment='level(nodes)'><li bind:list='n : ${nodes}'><input bind:field='${n.name}'>"
                                + "<ul th:replace='~{:: level(${n.children})}'></ul></li></ul></th:block>"),
                new Case("entry", Map.entry("it's\n", 3), "<input bind:field='*{entry.value}'>"),
                new Case(
                        "entry",
                        Map.entry("it's\n", 3),
                        "<input bind:field='*{entry.value}'><input bind:field='*{entry.key}'>"),
                new Case(
                        "entries",
                        List.of(Map.entry("a", "1"), Map.entry("a", "2")),
                        "<p bind:list='e : *{entries}'><input bind:field='${e.value}'></p>"),
                new Case(
                        "days",
                        new LinkedHashSet<>(List.of(DayOfWeek.FRIDAY, DayOfWeek.MONDAY)),
                        "<select bind:field='*{days}'><option>MONDAY</option><option th:text='TUESDAY'></option><option th:value='FRIDAY'>Fri</option></select>"),
                single("price", new BigDecimal("12345678901234567890.10")),
                single("price", new BigDecimal("1.50")),
                single("ratio", 1.0E-7),
                single("ratio", Double.NaN),
                single("moment", LocalDateTime.of(2030, 1, 2, 3, 4, 5)),
                single("moment", LocalDateTime.of(2030, 1, 2, 3, 4, 5, 6)),
                single("date", LocalDate.of(33, 1, 2)),
                single("formatted", LocalDate.of(2030, 1, 2)),
                single("money", new BigDecimal("1234.50")),
                single("day", DayOfWeek.FRIDAY),
                single("height", null));
    }

    private static Case textMap(String property, Map<?, ?> value) {
        return new Case(property, value, TEXT_MAP.formatted(property));
    }

    private static Case single(String property, Object value) {
        return new Case(property, value, "<input bind:field='*{" + property + "}'>");
    }

    static Stream<Arguments> inEachStyle() {
        return Stream.of(Browser.Kind.HTMLUNIT_NO_SCRIPT, Browser.Kind.CHROMIUM)
                .flatMap(kind -> cases().flatMap(one -> Stream.of(
                                one.markup(),
                                "<bind:editor field='*{" + one + "}'/>",
                                "<bind:editor field='*{" + one + "}' editable='true'/>")
                        .map(markup -> Arguments.of(kind, one, markup))));
    }

    @ParameterizedTest
    @MethodSource("inEachStyle")
    void untouched(Browser.Kind kind, Case value, String markup) {
        Stage stage = Stage.form(markup, value::set);
        kind.open("fresh").save();
        assertThat(ordered(stage.sample(), value)).isEqualTo(ordered(stage.initial.get(), value));
    }

    static Stream<Arguments> inHtmlUnit() {
        return inEachStyle().filter(arguments -> arguments.get()[0] == Browser.Kind.HTMLUNIT_NO_SCRIPT);
    }

    @ParameterizedTest
    @MethodSource("inHtmlUnit")
    void throughARedisplayIntoAStoredObject(Browser.Kind kind, Case value, String markup) {
        Stage stage = Stage.form(markup, sample -> {});
        Sample original = Sample.with(value::set);
        stage.initial = () -> SerializationUtils.clone(
                Sample.with(sample -> new Case(value.property(), serializable(value.value()), "").set(sample)));
        stage.controller = (sample, result) -> {
            if (stage.posts.get() == 1) {
                result.reject("again");
            }
        };
        kind.open("session").save().save();
        assertThat(ordered(stage.sample(), value)).isEqualTo(ordered(original, value));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<bind:dictionary field='*{texts}'/><bind:checkboxes field='*{flags}'/><bind:checkboxes field='*{grid}'/><bind:list field='*{addresses}'/>",
                "<p bind:dictionary='e : *{texts}'><input bind:field='${e.value}'></p><p bind:dictionary='e : *{flags}'><input bind:field='${e.value}'></p>"
                        + "<div bind:dictionary='e : *{grid}'><p bind:list='row : ${e.value}'><input bind:list='cell : ${row}' bind:field='${cell}'></p></div>"
                        + "<p bind:list='a : *{addresses}'><input bind:field='${a.city}'><input bind:field='${a.zip}'></p>"
            })
    void afterEdits(String markup) {
        Map<String, String> expected = new LinkedHashMap<>();
        KEYS.forEach(key -> expected.put(key, "before"));
        Stage stage = Stage.form(markup, sample -> {
            sample.texts = new LinkedHashMap<>(expected);
            sample.flags = map("it's", true, "b", false);
            sample.grid = map(7, List.of(List.of(), List.of(true, true)));
            sample.addresses = Set.of(new Sample.Address("Oslo", 1));
        });
        Browser browser = Browser.Kind.HTMLUNIT.open("fresh");
        for (int i = 0; i < KEYS.size(); i++) {
            browser.type("#sample-texts-" + i + "-value", "after " + i);
            expected.put(KEYS.get(i), "after " + i);
        }
        browser.click("#sample-flags-0-value")
                .click("#sample-flags-1-value")
                .click("#sample-grid-0-value-1-0")
                .type("#sample-addresses-0-zip", "2")
                .save();
        Sample saved = stage.sample();
        assertThat(saved.texts).containsExactlyEntriesOf(expected);
        assertThat(saved.flags + " " + saved.grid + " " + saved.addresses)
                .isEqualTo("{it's=false, b=true} {7=[[], [false, true]]} [Address[city=Oslo, zip=2]]");
    }

    @Test
    void theListedExceptions() {
        Stage stage = Stage.form(
                "<bind:editor field='*{text}'/><bind:editor field='*{flags}'/><bind:editor field='*{lines}'/><bind:editor field='*{address}'/><bind:editor field='*{strings}'/>",
                sample -> {
                    sample.flags = map("unknown", null);
                    sample.strings = List.of("a\r\nb\rc");
                });
        Browser.Kind.HTMLUNIT.open("fresh").save();
        assertThat(stage.sample())
                .extracting("text", "flags", "lines", "address", "strings")
                .containsExactly(
                        "", Map.of("unknown", false), List.of(), new Sample.Address("", 0), List.of("a\nb\nc"));
    }

    @Test
    void aRootMapAndARootListNeedNoWrapper() {
        Stage stage = Stage.page("""
    <form th:action="@{/root/map}" method="post"><bind:dictionary field="${hours}"/><button id="map">Save</button></form>
    <form th:action="@{/root/list}" method="post" th:object="${rows}"><bind:editor/><button id="list">Save</button></form>""", sample -> {});
        stage.model = Map.of("hours", map(DayOfWeek.SUNDAY, null, DayOfWeek.MONDAY, 8), "rows", Sample.lines("B", "A"));
        Browser.Kind.HTMLUNIT.open("root").submit("#map");
        assertThat(stage.saved).hasToString("{SUNDAY=null, MONDAY=8}");
        Browser.Kind.HTMLUNIT.open("root").submit("#list");
        assertThat(stage.saved).hasToString("[B/1, A/1]");
    }

    /** Maps and sets are equal in any order, so they are compared as lists. */
    private static Object ordered(Sample sample, Case of) {
        return ordered(new DirectFieldAccessor(sample).getPropertyValue(of.property()));
    }

    static Object ordered(Object value) {
        if (value instanceof Map<?, ?> map) {
            return List.of("map", ordered(map.entrySet()));
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return Arrays.asList(entry.getKey(), ordered(entry.getValue()));
        }
        if (value instanceof Collection<?> collection) {
            return collection.stream().map(RoundTripTest::ordered).toList();
        }
        return value instanceof int[] array
                ? Arrays.toString(array)
                : value instanceof Sample.Line ? value.toString() : value;
    }

    private static Object serializable(Object value) {
        if (value instanceof Map.Entry<?, ?> entry) {
            return new AbstractMap.SimpleEntry<>(entry);
        }
        return value instanceof List<?> list
                ? list.stream().map(RoundTripTest::serializable).toList()
                : value;
    }
}
