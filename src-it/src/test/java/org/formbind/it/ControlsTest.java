package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.it.app.Sample.map;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.it.app.Sample;
import org.formbind.it.app.Stage;
import org.formbind.it.browser.Browser;
import org.formbind.it.browser.HtmlUnitBrowser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlsTest {
    private static Browser open(String path) {
        return Browser.Kind.HTMLUNIT.open(path);
    }

    @Test
    void aDisabledBoxLeavesTheStoredValue() {
        Stage stage = Stage.form(
                "<input disabled bind:field='*{flag}'><p bind:dictionary='e : *{flags}'><input th:disabled='true' bind:field='${e.value}'></p>"
                        + "<input disabled value='MONDAY' bind:field='*{days}'><input id='friday' value='FRIDAY' bind:field='*{days}'><bind:list disabled field='*{strings}'/>",
                sample -> {
                    sample.flag = true;
                    sample.flags = map("a", true);
                    sample.days = EnumSet.of(DayOfWeek.MONDAY, DayOfWeek.FRIDAY);
                    sample.strings = List.of("s");
                });
        Browser browser = open("loaded");
        assertThat(browser.attributes("[name=flag]", "type")).containsExactly("checkbox");
        browser.click("#friday").save();
        assertThat(stage.sample())
                .extracting("flag", "flags", "days", "strings")
                .containsExactly(true, Map.of("a", true), Set.of(DayOfWeek.MONDAY), List.of("s"));
    }

    @Test
    void chosenEntitiesAreTickedWithNoLookUp() {
        Stage stage = Stage.form(
                "<bind:checkboxes field='*{tags}' options='${all}'/>",
                sample -> sample.tags = Set.of(Sample.Tag.of(2)));
        stage.model = Map.of("all", List.of(Sample.Tag.of(1), Sample.Tag.of(2)));
        Browser browser = open("fresh");
        assertThat(browser.texts("[checked] + label")).containsExactly("Tag 2");
        assertThat(stage.lookUps).hasValue(0);
        browser.click("label").save();
        assertThat(stage.sample().tags).hasToString("[Tag 1, Tag 2]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bind:field", "th:field"})
    void everyKindOfControlWorksInARowAndInANewOne(String attribute) {
        Sample.Choice first =
                new Sample.Choice(true, DayOfWeek.FRIDAY, DayOfWeek.MONDAY, Set.of(DayOfWeek.FRIDAY), "a & b");
        Stage stage = Stage.form("""
    <div bind:list="choice : *{choices}" th:object="${choice}">
      <input class="on" type="checkbox" FIELD="*{on}">
      <select FIELD="*{day}"><option th:each="d : ${days}" th:value="${d}">Day</option></select>
      <input th:each="d : ${days}" type="radio" th:value="${d}" FIELD="*{other}">
      <input th:each="d : ${days}" type="checkbox" th:value="${d}" FIELD="*{days}">
      <textarea FIELD="*{note}"></textarea>
    </div>
    <button bind:add="*{choices}">Add</button>""".replace("FIELD", attribute), sample -> sample.choices = List.of(first));
        stage.model = Map.of("days", List.of(DayOfWeek.MONDAY, DayOfWeek.FRIDAY));
        open("loaded")
                .press("[value='add:choices']")
                .click("div + div .on")
                .click("div + div [type=radio][value=FRIDAY]")
                .save();
        assertThat(stage.sample().choices)
                .containsExactly(first, new Sample.Choice(true, DayOfWeek.MONDAY, DayOfWeek.FRIDAY, Set.of(), ""));
    }

    @Test
    void aSelectChoosesAnEntityByItsId() {
        Stage stage = Stage.form(
                "<select bind:field='*{tag}'><option th:each='t : ${all}' th:value='${t.id}'></option></select>",
                sample -> sample.tag = Sample.Tag.of(2));
        stage.model = Map.of("all", List.of(Sample.Tag.of(1), Sample.Tag.of(2)));
        open("fresh").save();
        assertThat(stage.sample().tag).hasToString("Tag 2");
    }

    @Test
    void aMatrixTakesKeysForANullMap() {
        Stage stage = Stage.form("<bind:checkboxes field='*{matrix}' keys=\"${ {'a', 'b'} }\"/>", sample -> {});
        open("fresh").click("[aria-label='b: FRIDAY']").save();
        assertThat(stage.sample().matrix).hasToString("{a=[], b=[FRIDAY]}");
    }

    @Test
    void aFormForEachRowChangesOnlyItsEntry() {
        Stage stage = Stage.page(
                "<div bind:dictionary='e : ${sample.texts}'><form method='post'><input bind:field='${e.value}'><button>Save</button></form></div>",
                sample -> sample.texts = map("a", "1", "b", "2"));
        open("loaded").type("#sample-texts-1-value", "3").submit("div + div button");
        assertThat(stage.sample().texts).hasToString("{a=1, b=3}");
    }

    @Test
    void aFragmentCanFillARowAndTakeABeanInsideIt() {
        Stage stage = Stage.form(
                "<ul><li bind:dictionary='e : *{bySku}' th:insert='~{:: line(${e.value})}'></li></ul><div th:replace='~{:: place(*{address})}'></div>"
                        + "<th:block th:if='false'><span th:fragment='line(l)'><input bind:field='${l.sku}'></span><p th:fragment='place(a)'><input bind:field='${a.city}'></p></th:block>",
                sample -> {
                    sample.bySku = map("k", Sample.Line.of("A", null));
                    sample.address = new Sample.Address("Oslo", 0);
                });
        open("fresh").save();
        assertThat(stage.sample().bySku + " " + stage.sample().address).isEqualTo("{k=A/1} Address[city=Oslo, zip=0]");
    }

    @Test
    void aMatrixKeepsEmptyRowsAndWhatIsNotOffered() {
        Stage stage = Stage.form(
                "<bind:checkboxes field='*{matrix}' options='${offered}'/>",
                sample -> sample.matrix =
                        map("it's", Set.of(DayOfWeek.MONDAY), "b", Set.of(DayOfWeek.SUNDAY), "c", Set.of()));
        stage.model = Map.of("offered", List.of(DayOfWeek.MONDAY, DayOfWeek.TUESDAY));
        Browser browser = open("loaded");
        assertThat(browser.texts("thead th")).containsExactly("Monday", "TUESDAY", "SUNDAY");
        browser.click("[aria-label=\"it's: Monday\"]")
                .click("[aria-label='b: TUESDAY']")
                .save();
        assertThat(stage.sample().matrix).hasToString("{it's=[], b=[TUESDAY, SUNDAY], c=[]}");
    }

    @Test
    void eachLabelTicksItsOwnBoxAndNothingStandsBetweenThem() {
        Stage stage = Stage.form("""
    <p bind:dictionary="e : *{flags}"><input bind:field="${e.value}"><label bind:for="${e.value}" th:text="${e.key}"></label></p>
    <p th:each="d : ${ {'MONDAY', 'FRIDAY'} }"><input type="radio" bind:field="*{day}" th:value="${d}"><label bind:for="*{day}" th:class="${d}">Day</label></p>
    <label id="early" bind:for="*{flag}">Flag</label><input id="own" bind:field="*{flag}">""", sample -> sample.flags = map("a", false, "b", false));
        Browser browser = open("fresh")
                .click("[data-formbind-row='flags[1]'] label")
                .click(".FRIDAY")
                .click("#early");
        assertThat(browser.texts("[type=checkbox] + label")).containsExactly("a", "b");
        browser.save();
        assertThat(stage.sample())
                .extracting("flags", "day", "flag")
                .containsExactly(Map.of("a", false, "b", true), DayOfWeek.FRIDAY, true);
    }

    @Test
    void datesAndNumbersHaveTheFixedFormatInAGermanRequest() {
        Stage stage = Stage.form(
                "<input bind:field='*{price}'><input type='number' bind:field='*{money}'><input bind:field='*{date}'><input bind:field='*{formatted}'>",
                sample -> {
                    sample.price = new BigDecimal("1.234");
                    sample.money = new BigDecimal("1234.5");
                    sample.date = LocalDate.of(2030, 1, 2);
                    sample.formatted = sample.date;
                });
        Browser browser = HtmlUnitBrowser.open(Stage.url("fresh"), false, "de-DE");
        assertThat(browser.values("[type=number], [type=date]"))
                .containsExactly("1.234", "1234.5", "2030-01-02", "2030-01-02");
        browser.type("#sample-money", "1.250").save();
        assertThat(stage.sample())
                .extracting("price", "money", "date", "formatted")
                .hasToString("[1.234, 1.250, 2030-01-02, 2030-01-02]");
    }

    @Test
    void entriesArePickedByKeyPresentOrNot() {
        Stage stage = Stage.form("""
    <input bind:field="*{bySku[${name}].sku}">
    <input bind:field="*{bySku['new'].sku}">
    <input bind:field="*{maps['a']['b']}">
    <bind:dictionary field="*{texts}" keys="${wanted}"/>
    """, sample -> {
            sample.bySku = map("other", Sample.Line.of("O", "o"), "it's}]", Sample.Line.of("A", "a"));
            sample.texts = map("kept", "1", "shown", "2");
        });
        stage.model = Map.of("name", "it's}]", "wanted", List.of("absent", "shown"));
        Browser browser = open("loaded");
        assertThat(browser.texts("label")).containsExactly("absent", "shown");
        browser.type("#sample-bySku-1-value-sku", "A2")
                .type("#sample-bySku-2-value-sku", "N")
                .type("[name^=maps][type=number]", "3")
                .type("#sample-texts-2-value", "3")
                .save();
        assertThat(stage.sample())
                .extracting("bySku", "maps", "texts")
                .hasToString("[{other=O/1/o, it's}]=A2/1/a, new=N/1}, {a={b=3}}, {kept=1, shown=2, absent=3}]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAbsentEntryCanBePickedBesideItsDictionary(boolean first) {
        String pick = "<input id='pick' bind:field=\"*{texts['b']}\">";
        String dictionary = "<bind:dictionary field='*{texts}'/>";
        Stage stage = Stage.form(first ? pick + dictionary : dictionary + pick, sample -> sample.texts = map("a", "1"));
        open("fresh").type("#pick", "2").save();
        assertThat(stage.sample().texts).hasToString("{a=1, b=2}");
    }

    @Test
    void everyValuePassesThroughTheRequestDataValueProcessorOnce() {
        Stage.form(
                                "<bind:dictionary field='*{flags}'/><textarea bind:field='*{text}'></textarea><select bind:field='*{day}'><option th:value='FRIDAY'></option></select>",
                                sample -> {
                                    sample.flags = map("a", true);
                                    sample.text = "t";
                                    sample.day = DayOfWeek.FRIDAY;
                                })
                        .fieldValues =
                value -> "(" + value + ")";
        assertThat(open("fresh").values("input:not([name='_formbind.page']), textarea, select"))
                .containsExactly("(on)", "(true)", "(0.)", "(a)", "()", "(t)", "(FRIDAY)");
    }

    @Test
    void constraintsBecomeAttributesExceptWhereTheyCouldBlockANewRow() {
        Stage.form(
                RowButtonsTest.TABLE + "<bind:editor field='*{address}'/>", sample -> sample.lines = Sample.lines("A"));
        Browser browser = open("fresh").press("[value='add:lines']");
        assertThat(browser.attributes(".sku", "required")).containsExactly("", null);
        assertThat(browser.attributes(".quantity, #sample-address-zip", "min")).containsExactly("1", "1", "0");
        assertThat(browser.attributes("#sample-address-zip", "max")).containsExactly("9999");
        assertThat(browser.attributes("#sample-address-city", "maxlength")).containsExactly("8");
    }

    @ParameterizedTest
    @EnumSource(names = {"HTMLUNIT", "CHROMIUM"})
    void markupAndExpressionsInDataStayText(Browser.Kind kind) {
        String evil = "\"'></template></textarea><img src=x>[[${7*7}]]__${7*7}__ lines[new_] $&";
        Stage stage = ErrorsTest.form("""
    <bind:dictionary field="*{texts}" th:label="${evil}"/><bind:checkboxes field="*{strings}" options="${ {evil} }"/>
    <p bind:list="line : *{lines}"><input bind:field="${line.quantity}"><b bind:errors="${line.quantity}"></b><input class="preset" th:value="${evil}"></p>
    <button bind:add="*{lines}">Add</button>""", sample -> {
            sample.texts = map(evil, evil);
            sample.lines = Sample.lines("A");
        });
        stage.model = Map.of("evil", evil);
        stage.controller = (sample, result) -> result.rejectValue("texts[" + evil + "]", "bad", evil);
        Browser browser = kind.open("loaded").type("#sample-lines-0-quantity", evil);
        browser.run(
                "document.querySelector('form').insertAdjacentHTML('beforeend', '<input type=hidden name=lines.Index value=\"&quot;><img src=x>\">')");
        browser.save().press("[value='add:lines']");
        assertThat(browser.texts("img")).isEmpty();
        assertThat(browser.texts("legend, label")).containsExactly(evil, evil, "Strings", evil);
        assertThat(browser.complaints()).containsExactly(evil + ": " + evil, evil + ": Enter a whole number");
        assertThat(browser.values(".preset")).containsExactly(evil, evil, evil);
    }
}
