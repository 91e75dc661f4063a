package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.it.browser.Browser;
import org.formbind.it.browser.Chromium;
import org.formbind.it.browser.Firefox;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Back, partial posts, second saves, and the libraries that applications put on their pages. */
class RealBrowsersTest {
    private static final String HTMX = "<script th:src=`@{/webjars/htmx.org/2.0.4/dist/htmx.js}`></script>";
    private static final String ROWS = """
            <div><p bind:list=`item : *{items}`><input bind:field=`${item.name}`>
            <button bind:move=`down`>Down</button><button bind:remove>Remove</button></p></div><button bind:add=`*{items}`>Add</button>""";
    private static final String FETCH =
            "return fetch(location.href, {method: 'POST', body: new FormData(document.forms[0])}).then(answer => answer.status)";

    private static String library(String file) {
        boolean installed = Files.exists(Path.of("..", "node_modules", file));
        Assumptions.assumeTrue(
                installed || System.getProperty("chromium.required") != null, "npm install has not been run");
        return "<script th:src=`@{'/npm/" + file + "'}`></script>";
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "autocomplete=`name`"})
    void backPutsNoTextOnAnotherRow(String attribute) {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), ROWS.replace("<input", "<input " + attribute)) {};
        Browser browser = Chromium.open(desk.url())
                .keys("#doc-items-1-name", "B")
                .click("[value='down:items[1]']")
                .save();
        Chromium.driver().navigate().back();
        Chromium.until("document.querySelector('#doc-items-1-name').value === 'c'");
        browser.save();
        assertThat(desk.stored.items).hasToString("[a1, c3, B2]");
    }

    @Test
    void norDoesItInFirefox() throws Exception {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), ROWS) {};
        try (Firefox firefox = new Firefox()) {
            firefox.open(desk.url());
            firefox.run(
                    "document.querySelector('#doc-items-1-name').value = 'B'; document.querySelector(\"[value='down:items[1]']\").click()");
            firefox.leaveBy("save.click()");
            firefox.leaveBy("history.back()");
            firefox.leaveBy("save.click()");
        }
        assertThat(desk.errors() + " " + desk.stored.items).isEqualTo("[] [a1, c3, B2]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void htmxSavesOneRowAndLeavesTheOthers(boolean sealed) {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), "") {}.page(HTMX + "<div th:replace=`~{recipes/one-row}`></div>")
                .in(sealed ? SealsTest.SEALED : new String[0]);
        Browser browser = Chromium.open(desk.url()).type("#doc-items-1-name", "B");
        desk.stored.items.remove(0);
        browser.run("document.body.addEventListener('htmx:afterRequest', () => window.done = true)");
        browser.click("[data-formbind-row='items[1]'] button");
        Chromium.until("window.done");
        assertThat(desk.errors() + " " + desk.stored.items).isEqualTo("[] [B2, c3]");
    }

    @Test
    void someRowsOfAPageChangeOnlyThoseAndAHandWrittenListIsWhole() {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), "") {};
        SealsTest.post(
                desk.url(),
                List.of(
                        "items.Index=1.",
                        "items%5B1%5D.name=B",
                        "links.Index=0.",
                        "links%5B0%5D.Key=a",
                        "links%5B0%5D.Value=7"));
        assertThat(desk.stored.items + " " + desk.stored.links).isEqualTo("[a1, B2, c3] {a=7, it's=2}");
        SealsTest.post(desk.url(), List.of("items.Index=1", "items%5B1%5D.name=C"));
        assertThat(desk.stored.items).hasToString("[C2]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<bind:list field=`*{items}` editable/>",
                "<fieldset class=`bind-row` bind:list=`item : *{items}`><input bind:field=`${item.name}`></fieldset>",
                "<fieldset class=`bind-row` bind:list=`item : *{items}`><legend th:text=`${item.name}`></legend><input bind:field=`${item.name}`></fieldset>"
            })
    void aRowThatAScriptDisablesStaysAndOneThatItTakesOutGoes(String markup) {
        Desk<Doc> desk = new Desk<Doc>(
                new Doc(),
                markup
                        + "<fieldset id=`link` bind:dictionary=`link : *{links}`><input bind:field=`${link.value}`></fieldset>") {};
        Browser browser = Chromium.open(desk.url());
        browser.run(
                "const rows = document.querySelectorAll('.bind-row'); rows[0].disabled = true; rows[1].remove(); document.querySelector('#link').disabled = true");
        browser.save();
        assertThat(desk.stored.items + " " + desk.stored.links).isEqualTo("[a1, c3] {a=1, it's=2}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bind:merge"})
    void oneUserCanSaveFromOnePageAgainAndAgain(String mode) {
        Desk<Doc> desk = new Desk<Doc>(
                new Doc(),
                mode,
                "<input bind:field=`*{title}`><bind:checkboxes field=`*{labels}` options=`${ {'x', 'y'} }`/><bind:dictionary field=`*{links}` editable/>"
                        + ROWS) {};
        Browser browser = Chromium.open(desk.url())
                .type("#doc-title", "oops")
                .click("[value=y]")
                .type("#doc-items-1-name", "B");
        browser.click("[value='remove:items[0]']").click("[value='add:items']").type("[name^='items[new_']", "d");
        browser.click("[value='add:links']")
                .type("[name^='links[new_'][name$=Key]", "k")
                .type("[name^='links[new_'][name$=Value]", "v");
        for (int save = 0; save < 2; save++) {
            browser.run(FETCH);
            assertThat(desk.errors() + " " + desk.stored)
                    .isEqualTo("[] [oops, n, s, false, [x, y], [u, v], {a=1, it's=2, k=v}, [B2, c3, d0]]");
        }
        browser.type("#doc-title", "t")
                .click("[value=y]")
                .type("#doc-items-1-name", "b")
                .type("[name^='items[new_']", "D")
                .run(FETCH);
        assertThat(desk.errors() + " " + desk.stored)
                .isEqualTo("[] [t, n, s, false, [x], [u, v], {a=1, it's=2, k=v}, [b2, c3, D0]]");
    }

    public static class Paint implements Serializable {
        public String colour;
        public String site;
        public Integer level;
        public LocalDateTime at;

        @Override
        public String toString() {
            return Arrays.asList(colour, site, level, at).toString();
        }
    }

    public static class Palette implements Serializable {
        public List<Paint> paints = new ArrayList<>(List.of(new Paint(), new Paint()));
    }

    @Test
    void whatTheBrowserRewritesIsNoEditAndKeepsNoBlankRow() {
        Desk<Palette> desk = new Desk<Palette>(new Palette(), """
                <p bind:list=`paint : *{paints}`><input type=`color` bind:field=`${paint.colour}`><input type=`url` bind:field=`${paint.site}`>
                <input type=`range` min=`1` max=`10` step=`2` bind:field=`${paint.level}`><input bind:field=`${paint.at}`></p>
                <button bind:add=`*{paints}`>Add</button>""") {};
        Paint paint = desk.stored.paints.get(0);
        paint.colour = "#F00";
        paint.site = " https://example.org ";
        paint.level = 4;
        paint.at = LocalDateTime.parse("2030-01-02T10:00:30.120");
        String before = desk.stored.paints.toString();
        Chromium.open(desk.url()).click("[value='add:paints']").save();
        assertThat(desk.errors() + " " + desk.stored.paints).isEqualTo("[] " + before);
    }

    @Test
    void aFormDataOfManyRowsIsPacked() {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), ROWS) {};
        IntStream.range(3, 600).forEach(i -> desk.stored.items.add(Doc.Item.of("n", i)));
        assertThat(Chromium.open(desk.url()).type("#doc-items-599-name", "last").run(FETCH))
                .isEqualTo(200L);
        assertThat(desk.stored.items).hasSize(600).last().hasToString("last599");
    }

    @Test
    void aFormThatSavesItselfOnAMoveMovesOnce() {
        Desk<Doc> desk =
                new Desk<Doc>(new Doc(), "hx-post=`` hx-trigger=`formbind:move` hx-swap=`none`", HTMX + ROWS) {};
        Browser browser = Chromium.open(desk.url());
        browser.run("document.body.addEventListener('htmx:afterRequest', () => window.done = true)");
        browser.click("[value='down:items[0]']");
        Chromium.until("window.done");
        assertThat(desk.errors() + " " + desk.stored.items).isEqualTo("[] [b2, a1, c3]");
    }

    @Test
    void turboShowsTheErrorsOfABigForm() {
        Desk<Doc> desk = new Desk<Doc>(
                new Doc(),
                library("@hotwired/turbo/dist/turbo.es2017-umd.js")
                        + "<p bind:list=`item : *{items}`><input type=`text` bind:field=`${item.quantity}`></p>") {};
        IntStream.range(3, 600).forEach(i -> desk.stored.items.add(Doc.Item.of("n", i)));
        Browser browser =
                Chromium.open(desk.url()).type("#doc-items-1-quantity", "many").click("#save");
        Chromium.until("document.querySelector('[aria-invalid]')");
        assertThat(browser.complaints()).containsExactly("many: Enter a whole number");
    }

    @Test
    void trixInANewRowWritesToThatRow() {
        Desk<Doc> desk = new Desk<Doc>(new Doc(), library("trix/dist/trix.umd.js") + """
                <div bind:list=`word : *{words}`><input type=`hidden` bind:field=`${word}`>
                <trix-editor th:input=`${#formbind.field('$' + '{word}').id}`></trix-editor></div><button bind:add=`*{words}`>Add</button>""") {};
        Browser browser = Chromium.open(desk.url()).click("[value='add:words']");
        Chromium.until("document.querySelector('trix-editor[input*=new_]').editor");
        browser.run("document.querySelector('trix-editor[input*=new_]').editor.insertString('rich')");
        Chromium.until("document.querySelector('[name*=new_]').value");
        browser.save();
        assertThat(desk.stored.words).hasSize(3).last().asString().contains("rich");
    }

    @Test
    void tinyMceSurvivesAMove() {
        Desk<Doc> desk = new Desk<Doc>(
                new Doc(),
                library("tinymce/tinymce.min.js")
                        + "<div><div bind:list=`word : *{words}`><button bind:move=`down`>Down</button><textarea bind:field=`${word}`></textarea></div></div>") {};
        Browser browser = Chromium.open(desk.url());
        browser.run(
                "return tinymce.init({selector: 'textarea', license_key: 'gpl', promotion: false}).then(all => all.length)");
        browser.run("document.querySelector(\"[value='down:words[0]']\").click()");
        assertThat(
                        browser.run(
                                "return Array.from(document.querySelectorAll('iframe'), frame => frame.contentDocument.body.textContent).join()"))
                .isEqualTo("v,u");
    }
}
