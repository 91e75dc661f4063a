package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.it.app.Sample.map;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.formbind.it.app.Sample;
import org.formbind.it.app.Stage;
import org.formbind.it.browser.Browser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.format.number.NumberStyleFormatter;
import org.springframework.validation.FieldError;

class ErrorsTest {
    /** The browser's own checks are off, so that the server sees the mistakes. */
    static Stage form(String markup, Consumer<Sample> setup) {
        Stage stage = Stage.form(
                "<bind:summary/>"
                        + markup.replace(
                                "bind:field=\"${line.quantity}\"", "type=\"text\" bind:field=\"${line.quantity}\""),
                setup);
        stage.template = stage.template.replace("<form ", "<form novalidate ");
        return stage;
    }

    private static Browser open(String path) {
        return Browser.Kind.HTMLUNIT.open(path);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fresh | [D/4, B2/2]",
                "flash | [D/4, B2/2]",
                "loaded | [D/4/d, B2/2/b]",
                "session | [D/4/d, B2/2/b]"
            })
    void failCorrectAndSaveAfterRowsHaveMoved(String path, String expected) {
        Stage stage = form(RowButtonsTest.TABLE, sample -> sample.lines = Sample.lines("A", "B", "C", "D"));
        Browser browser = open(path)
                .press("[value='remove:lines[0]']")
                .press("[value='up:lines[3]']")
                .press("[value='up:lines[3]']")
                .type("#sample-lines-3-quantity", "<four>")
                .type("#sample-lines-1-sku", " ")
                .type("#sample-lines-1-quantity", "-2")
                .save();

        assertThat(browser.values(".sku")).containsExactly("D", " ", "C");
        assertThat(browser.complaints())
                .containsExactly("<four>: Enter a whole number", " : must not be blank", "-2: must be greater than 0");
        assertThat(browser.texts(".bind-summary a"))
                .containsExactly(
                        "Lines 1, Quantity: Enter a whole number",
                        "Lines 2, Article number: must not be blank",
                        "Lines 2, Quantity: must be greater than 0");
        assertThat(browser.attributes(".bind-summary a", "href"))
                .containsExactly("#sample-lines-3-quantity", "#sample-lines-1-sku", "#sample-lines-1-quantity");

        browser.press("[value='remove:lines[2]']")
                .type("#sample-lines-3-quantity", "4")
                .type("#sample-lines-1-sku", "B2")
                .save();
        assertThat(browser.complaints()).containsExactly("-2: must be greater than 0");
        browser.type("#sample-lines-1-quantity", "2").save();
        assertThat(stage.sample().lines).hasToString(expected);
    }

    @Test
    void containerConstraintsTellAKeyFromItsValue() {
        form(
                "<bind:dictionary field='*{levels}' editable='true'/>",
                sample -> sample.levels = map("a]'b", List.of(1, -1), "too long", List.of(0)));
        assertThat(open("fresh").save().complaints())
                .containsExactly("-1: must be greater than or equal to 0", "too long: size must be between 0 and 5");
    }

    @Test
    void anErrorOnAKeyWithNoControlStandsWithItsValue() {
        form("<bind:dictionary field='*{levels}'/>", sample -> sample.levels = map("too long", List.of(0)));
        Browser browser = open("fresh").save();
        assertThat(browser.texts(".bind-error")).containsExactly("size must be between 0 and 5");
        assertThat(browser.attributes(".bind-summary a", "href")).containsExactly("#sample-levels-0-value-0");
    }

    @Test
    void aSetOfRecordsShowsWhatWasTyped() {
        form(
                "<p bind:list='a : *{addresses}'><input bind:field='${a.city}'><b bind:errors='${a.city}'></b><input type='text' bind:field='${a.zip}'><b bind:errors='${a.zip}'></b></p>",
                sample -> sample.addresses =
                        new LinkedHashSet<>(List.of(new Sample.Address("Oslo", 1), new Sample.Address("Bergen", 2))));
        Browser browser = open("fresh")
                .type("#sample-addresses-0-zip", "0x")
                .type("#sample-addresses-1-city", "Kristiansand")
                .type("#sample-addresses-1-zip", " 02")
                .save();
        assertThat(browser.complaints())
                .containsExactly("0x: Enter a whole number", "Kristiansand: size must be between 0 and 8");
        assertThat(browser.values("p > input")).containsSubsequence("Oslo", "0x", "Kristiansand", " 02");
    }

    @ParameterizedTest
    @ValueSource(strings = {"it's", "a].b", "<b>${1}", ""})
    void theControllersOwnRejectionFindsAnyKey(String key) {
        form("<bind:dictionary field='*{texts}'/>", sample -> sample.texts = map("a", "1", key, "2")).controller =
                (sample, result) -> result.rejectValue("texts[" + key + "]", "taken", "Taken");
        assertThat(open("fresh").save().complaints()).containsExactly("2: Taken");
    }

    @Test
    void aBadKeyStaysOnThePageWithItsValue() {
        Stage stage = form(
                "<p bind:dictionary='e : *{byNumber}'><input type='text' bind:field='${e.key}'><b bind:errors='${e.key}'></b><input bind:field='${e.value}'></p>",
                sample -> sample.byNumber = map(1, "a", 2, "b"));
        Browser browser = open("fresh")
                .type("#sample-byNumber-0-key", "one")
                .type("#sample-byNumber-0-value", "kept")
                .save();
        assertThat(browser.complaints()).containsExactly("one: Enter a whole number");
        browser.type("#sample-byNumber-0-key", "11").save();
        assertThat(stage.sample().byNumber).hasToString("{11=kept, 2=b}");
    }

    @Test
    void rejectedTextIsNotLostInANumberControlAndMessagesCanBeOverridden() {
        form("<bind:editor field='*{height}'/>", sample -> {});
        Browser browser = open("fresh");
        browser.run("document.querySelector('#sample-height').type = 'text'");
        assertThat(browser.type("#sample-height", "tall").save().complaints())
                .containsExactly("tall: Give the height in whole metres");
    }

    @Test
    void theSummaryListsErrorsThatHaveNoField() {
        form("<input id='own' bind:field='*{text}'>", sample -> sample.lines = Sample.lines("")).controller =
                (sample, result) -> {
                    result.reject("closed", "The shop is closed");
                    result.rejectValue("text", "rude", "Be polite");
                    result.addError(new FieldError("sample", "no.such.field", "Lost"));
                };
        Browser browser = open("loaded").save();
        assertThat(browser.texts(".bind-summary li"))
                .containsExactly(
                        "The shop is closed",
                        "Text: Be polite",
                        "Lines 1, Article number: must not be blank",
                        "no.such.field: Lost");
        assertThat(browser.attributes(".bind-summary a", "href")).containsExactly("#sample-text");
        assertThat(browser.attributes("#sample-text + input", "id")).containsExactly("own");
        assertThat(browser.complaints()).containsExactly(": Text: Be polite");
    }

    @Test
    void aValueThatTheControllerChangedIsShownAndItsRowsFollow() {
        form(RowButtonsTest.TABLE, sample -> sample.lines = Sample.lines("A", "B")).controller = (sample, result) -> {
            sample.lines.remove(0);
            sample.lines.get(0).sku = "CORRECTED";
            sample.lines.add(Sample.Line.of("ADDED", null));
            result.reject("check", "Please check");
        };
        assertThat(open("loaded").save().values(".sku")).containsExactly("CORRECTED", "ADDED");
    }

    @Test
    void constraintsOnARootMapLandOnTheirRow() {
        Stage.page(
                                "<form novalidate th:action='@{/root/map}' method='post'><bind:summary/><bind:dictionary field='${hours}'/><button id='save'>Save</button></form>",
                                sample -> {})
                        .model =
                Map.of("hours", map(DayOfWeek.SUNDAY, 1, DayOfWeek.MONDAY, -1));
        Browser browser = open("root").save();
        assertThat(browser.complaints()).containsExactly("-1: must be greater than or equal to 0");
        assertThat(browser.texts(".bind-summary a")).containsExactly("Monday: must be greater than or equal to 0");
    }

    @Test
    void thymeleafsAttributesWorkInRowsAndBesideThem() {
        Stage stage = form("""
    <input th:field="*{height}" th:errorclass="wrong"><i th:errors="*{height}"></i>
    <p bind:list="line : *{lines}" th:object="${line}" th:classappend="${#fields.hasAnyErrors()} ? 'faulty'">
      <input th:field="*{quantity}" th:errorclass="wrong">
      <i th:errors="*{quantity}"></i>
      <input bind:field="*{sku}" th:errorclass="wrong">
      <u th:each="error : ${#fields.detailedErrors('sku')}" th:text="${error.code}"></u>
      <button bind:remove>Remove</button>
    </p>""", sample -> sample.lines = Sample.lines("A", "B", "C"));
        Browser browser = open("loaded")
                .press("[value='remove:lines[0]']")
                .type("#height", "tall")
                .type("#sample-lines-2-quantity", "x")
                .type("#sample-lines-2-sku", "")
                .save();
        assertThat(browser.values(".wrong")).containsExactly("tall", "x", "");
        assertThat(browser.texts("i, u"))
                .containsExactly("Give the height in whole metres", "Enter a whole number", "NotBlank");
        assertThat(browser.attributes(".faulty", "data-formbind-row")).containsExactly("lines[2]");
        assertThat(browser.attributes("#sample-height + input", "id")).containsExactly("height");
        browser.type("#height", "2")
                .type("#sample-lines-2-quantity", "3")
                .type("#sample-lines-2-sku", "C")
                .save();
        assertThat(stage.sample().height + " " + stage.sample().lines).isEqualTo("2 [B/1/b, C/3/c]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"record", "record/stock"})
    void aRecordIsShownAgainAsTypedUnderEitherBinder(String action) {
        Stage.page(
                "<form th:object='${address}' action='" + action
                        + "' method='post'><bind:editor field='*{city}'/><input type='text' bind:field='*{zip}'><b bind:errors='*{zip}'></b><button id='save'>Save</button></form>",
                sample -> {});
        Browser browser = open("record")
                .type("#address-city", "Bergen")
                .type("#address-zip", "x")
                .save();
        assertThat(browser.values("input:not([type=hidden])")).containsExactly("Bergen", "x");
        assertThat(browser.complaints()).singleElement().asString().startsWith("x: ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"loaded", "session"})
    void rowsInsideMovedRowsKeepTheirObjects(String path) {
        Stage stage = form(
                "<bind:list field='*{pages}' editable='true'/>",
                sample -> sample.pages = new ArrayList<>(List.of(Sample.lines("A", "B"), Sample.lines("C", "D", "E"))));
        Browser browser = open(path)
                .press("[value='up:pages[1]']")
                .press("[value='remove:pages[1][0]']")
                .type("#sample-pages-1-2-sku", "")
                .save();
        assertThat(browser.attributes("[aria-invalid]", "name")).containsExactly("pages[1][2].sku");
        browser.press("[value='up:pages[1][2]']")
                .press("[value='remove:pages[0][0]']")
                .save()
                .type("#sample-pages-1-2-sku", "E2")
                .save();
        assertThat(stage.sample().pages).hasToString("[[E2/1/e, D/1/d], [B/1/b]]");
    }

    @Test
    void anErrorOfAWholeCollectionIsShownAndLinked() {
        form(
                "<p bind:list='s : *{bounded}'><input bind:field='${s}'></p><b bind:errors='*{bounded}'></b>",
                sample -> {});
        Browser browser = open("fresh").save();
        assertThat(browser.texts("b")).containsExactly("size must be between 1 and 2");
        assertThat(browser.attributes(
                        browser.attributes(".bind-summary a", "href").get(0), "data-formbind-rows"))
                .containsExactly("bounded");
    }

    @Test
    void thymeleafsAttributesTakeARowVariableDirectly() {
        form(
                "<p bind:dictionary='e : *{bySku}'><input th:field='${e.value.sku}'><i th:if=\"${#fields.hasErrors('${e.value.sku}')}\" th:errors='${e.value.sku}'></i></p>",
                sample -> sample.bySku = map("a]", Sample.Line.of("A", null), "it's", Sample.Line.of("", null)));
        assertThat(open("fresh").save().texts("p")).containsExactly("", "must not be blank");
    }

    @Test
    void anInitBinderFormatterWritesAndReads() {
        Stage stage = form("<bind:list field='*{lines}'/>", sample -> sample.lines = Sample.lines("A"));
        stage.rules = binder -> binder.addCustomFormatter(new NumberStyleFormatter("0' pcs'"), "lines.quantity");
        Browser browser = open("fresh");
        assertThat(browser.values("#sample-lines-0-quantity")).containsExactly("1 pcs");
        browser.type("#sample-lines-0-quantity", "7 pcs").save();
        assertThat(stage.sample().lines).hasToString("[A/7]");
    }
}
