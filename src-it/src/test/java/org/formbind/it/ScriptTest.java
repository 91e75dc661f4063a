package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.formbind.it.app.Sample;
import org.formbind.it.app.Stage;
import org.formbind.it.browser.Browser;
import org.formbind.it.browser.Chromium;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
    private static final String HTMX = "<script th:src='@{/webjars/htmx.org/2.0.4/dist/htmx.min.js}'></script>";

    @ParameterizedTest
    @EnumSource(names = {"HTMLUNIT", "CHROMIUM"})
    void eventsCanCancelAndChangesAreAnnounced(Browser.Kind kind) {
        Stage.form(RowButtonsTest.TABLE, sample -> sample.lines = Sample.lines("A", "B"));
        Browser browser = kind.open("fresh");
        browser.run("""
    window.seen = [];
    ["before-add", "add", "before-move", "move", "before-remove", "remove"].forEach(name =>
      document.addEventListener("formbind:" + name, event => seen.push(name + " " + event.detail.collection)));
    document.addEventListener("formbind:before-remove", event => {
      if (event.detail.row.querySelector("input").value === "A") event.preventDefault();
    });""");
        assertThat(browser.press("[value='add:lines']").texts("[role=status]")).containsExactly("Row 3 added");
        assertThat(browser.press("[value='down:lines[0]']").texts("[role=status]"))
                .containsExactly("Row moved to position 2");
        assertThat(browser.press("[value='remove:lines[0]']")
                        .press("[value='remove:lines[1]']")
                        .texts("[role=status]"))
                .containsExactly("Row 1 removed");
        assertThat(browser.values(".sku")).containsExactly("A", "");
        assertThat(browser.run("return seen.join()"))
                .hasToString(
                        "before-add lines,add lines,before-move lines,move lines,before-remove lines,before-remove lines,remove lines");
    }

    @ParameterizedTest
    @EnumSource(names = {"HTMLUNIT", "CHROMIUM"})
    void eachFormOnAPageHasItsOwnRows(Browser.Kind kind) {
        Stage stage = Stage.page(
                "<form th:each='id : ${ {1, 2} }' th:id='|form${id}|' th:object='${sample}' method='post'><bind:list field='*{strings}' editable='true'/><button class='save'>Save</button></form>",
                sample -> sample.strings = List.of("a"));
        Browser browser = kind.open("fresh").press("#form1 .bind-remove").press("#form2 .bind-add");
        assertThat(browser.attributes("[id]", "id")).doesNotHaveDuplicates();
        RowButtonsTest.typeInFocused(browser, "b").submit("#form2 .save");
        assertThat(stage.sample().strings).containsExactly("a", "b");
    }

    @Test
    void enterPressesTheAuthorsOwnButton() {
        Stage stage = Stage.form(
                RowButtonsTest.TABLE + "<button name='text' value='by name'>Publish</button>",
                sample -> sample.lines = Sample.lines("A"));
        Browser.Kind.CHROMIUM.open("fresh").enter(".sku");
        assertThat(stage.sample().text).isEqualTo("by name");
    }

    @Test
    void aFragmentOfRowsHasTheNamesOfThePage() {
        Stage.form(
                RowButtonsTest.TABLE.replace("<tbody>", "<tbody th:fragment='rows'>"),
                sample -> sample.lines = Sample.lines("A", "B"));
        List<String> inPage = Browser.Kind.HTMLUNIT_NO_SCRIPT.open("fresh").attributes("tbody input", "name");
        assertThat(inPage).contains("lines[1].sku");
        assertThat(Browser.Kind.HTMLUNIT_NO_SCRIPT.open("fresh?fragment=rows").attributes("input", "name"))
                .isEqualTo(inPage);
    }

    @Test
    void rowsThatHtmxSwapsInKeepWorking() {
        Stage stage = Stage.form(
                HTMX + RowButtonsTest.TABLE.replace("<tbody>", "<tbody th:fragment='rows'>")
                        + "<button type='button' id='reload' hx-get='fresh?fragment=rows' hx-target='tbody' hx-swap='outerHTML'>Reload</button>",
                sample -> sample.lines = Sample.lines("A"));
        Browser browser = Browser.Kind.CHROMIUM.open("fresh");
        stage.initial = () -> Sample.with(sample -> sample.lines = Sample.lines("X", "Y"));
        browser.click("#reload");
        Chromium.until("document.querySelectorAll('.sku').length === 2");
        RowButtonsTest.typeInFocused(browser.press("[value='remove:lines[0]']").press("[value='add:lines']"), "N")
                .save();
        assertThat(stage.sample().lines).hasToString("[Y/1, N/1]");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1_000})
    void aFormThatHtmxPostsAndSwapsInKeepsWorking(int rows) {
        Stage stage = Stage.page(
                HTMX + "<form novalidate th:object='${sample}' hx-post='fresh' hx-select='form' hx-swap='outerHTML'>"
                        + RowButtonsTest.TABLE + "<button id='save'>Save</button></form>",
                sample -> sample.lines =
                        Sample.lines(Collections.nCopies(rows, "A").toArray(String[]::new)));
        Browser browser = Browser.Kind.CHROMIUM.open("fresh").type(".sku", "").click("#save");
        Chromium.until(
                "document.querySelector('[aria-invalid]') && !document.querySelector('.htmx-added, .htmx-settling')");
        RowButtonsTest.typeInFocused(browser.press("[value='remove:lines[0]']").press("[value='add:lines']"), "N")
                .click("#save");
        Chromium.until("!document.querySelector('form')");
        assertThat(stage.sample().lines).hasSize(rows).last().hasToString("N/1");
        assertThat(stage.posts).hasValue(2);
    }
}
