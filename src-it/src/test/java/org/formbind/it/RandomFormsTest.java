package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;
import org.formbind.it.app.Sample;
import org.formbind.it.app.Stage;
import org.formbind.it.browser.Browser;

/** Random values and random edits, through the real dialect, HtmlUnit and the binder. */
class RandomFormsTest {
    private static final String ATTRIBUTES = """
    <div bind:dictionary="outer : *{deep}">
      <div bind:list="map : ${outer.value}">
        <p bind:dictionary="inner : ${map}"><input bind:field="${inner.value}"></p>
      </div>
    </div>""";

    @Provide
    Arbitrary<Map<String, List<Map<String, String>>>> nested() {
        Arbitrary<String> anyUnit =
                Arbitraries.integers().between(0, 0xFFFF).map(unit -> String.valueOf((char) (int) unit));
        Arbitrary<String> syntax = Arbitraries.of(
                "'", "\"", "[", "]", ".", ",", "\n", " ", "\t", "&", "<", "${", "}", "~", "Index", "Key", "Value", "😀",
                "0", "_");
        Arbitrary<String> keys =
                joined(Arbitraries.oneOf(anyUnit, syntax, Arbitraries.of("\r", "\0", "\ud83d", "\ude00")));
        // A value's CR, NUL and lone surrogates are among the law's exceptions.
        Arbitrary<String> values = joined(Arbitraries.oneOf(
                syntax,
                anyUnit.filter(
                        unit -> !unit.equals("\r") && !unit.equals("\0") && !Character.isSurrogate(unit.charAt(0)))));
        return maps(keys, maps(keys, values).list().ofMaxSize(3));
    }

    @Property(tries = 150, seed = "20301231")
    void anyValueComesBack(
            @ForAll("nested") Map<String, List<Map<String, String>>> value, @ForAll @IntRange(max = 2) int style) {
        Stage stage = Stage.form(
                List.of(ATTRIBUTES, "<bind:editor field='*{deep}'/>", "<bind:editor field='*{deep}' editable='true'/>")
                        .get(style),
                sample -> sample.deep = value);
        Browser.Kind.HTMLUNIT_NO_SCRIPT.open("fresh").save();
        assertThat(RoundTripTest.ordered(stage.sample().deep)).isEqualTo(RoundTripTest.ordered(value));
    }

    enum Edit {
        ADD,
        REMOVE,
        UP,
        DOWN,
        TYPE,
        FAIL_TO_SAVE
    }

    @Provide
    Arbitrary<List<Tuple.Tuple2<Edit, Integer>>> edits() {
        return Combinators.combine(
                        Arbitraries.of(Edit.class), Arbitraries.integers().between(0, 9))
                .as(Tuple::of)
                .list()
                .ofMaxSize(10);
    }

    @Property(tries = 60, seed = "20301231")
    void anyEditsAgreeWithAPlainList(
            @ForAll("edits") List<Tuple.Tuple2<Edit, Integer>> edits,
            @ForAll boolean script,
            @ForAll boolean inSession) {
        Stage stage = Stage.form(RowButtonsTest.TABLE, sample -> sample.lines = Sample.lines("A", "B", "C"));
        List<Sample.Line> model = Sample.lines("A", "B", "C");
        Browser browser = (script ? Browser.Kind.HTMLUNIT : Browser.Kind.HTMLUNIT_NO_SCRIPT)
                .open(inSession ? "session" : "loaded");
        stage.controller = (sample, result) -> result.reject("later");
        int step = 0;
        for (Tuple.Tuple2<Edit, Integer> edit : edits) {
            apply(
                    model.isEmpty() ? Edit.ADD : edit.get1(),
                    edit.get2() % Math.max(1, model.size()),
                    "T" + step++,
                    browser,
                    model);
        }
        stage.controller = (sample, result) -> {};
        browser.save();
        assertThat(stage.sample().lines).hasToString(model.toString());
    }

    private static void apply(Edit edit, int at, String text, Browser browser, List<Sample.Line> model) {
        String row = model.isEmpty()
                ? ""
                : browser.attributes("[data-formbind-row]", "data-formbind-row").get(at);
        switch (edit) {
            case ADD -> {
                RowButtonsTest.typeInFocused(browser.press("[value='add:lines']"), text);
                model.add(Sample.Line.of(text, null));
            }
            case REMOVE -> {
                browser.press("[value='remove:" + row + "']");
                model.remove(at);
            }
            case UP -> {
                browser.press("[value='up:" + row + "']");
                Collections.swap(model, at, Math.max(0, at - 1));
            }
            case DOWN -> {
                browser.press("[value='down:" + row + "']");
                Collections.swap(model, at, Math.min(model.size() - 1, at + 1));
            }
            case TYPE -> {
                browser.type("[name='" + row + ".sku']", text);
                model.get(at).sku = text;
            }
            case FAIL_TO_SAVE -> browser.save();
        }
    }

    private static Arbitrary<String> joined(Arbitrary<String> pieces) {
        return pieces.list().ofMaxSize(5).map(list -> String.join("", list));
    }

    private static <V> Arbitrary<Map<String, V>> maps(Arbitrary<String> keys, Arbitrary<V> values) {
        return Combinators.combine(keys, values)
                .as(Map::entry)
                .list()
                .ofMaxSize(4)
                .map(entries -> {
                    Map<String, V> map = new LinkedHashMap<>();
                    entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
                    return map;
                });
    }
}
