package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.it.app.Sample.map;

import com.deque.html.axecore.results.Results;
import com.deque.html.axecore.results.Rule;
import com.deque.html.axecore.selenium.AxeBuilder;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nu.validator.client.EmbeddedValidator;
import org.formbind.it.app.Sample;
import org.formbind.it.app.Stage;
import org.formbind.it.browser.Browser;
import org.formbind.it.browser.Chromium;
import org.formbind.it.browser.HtmlUnitBrowser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.chrome.ChromeDriver;

/** Checks pages with axe-core and the Nu validator, and leaves a screenshot of each in {@code target/screenshots}. */
class AccessibilityTest {
    private static final String EDITORS = Stream.of("lines", "texts", "levels", "strings", "entry", "trees")
                    .map(name -> "<bind:editor editable='true' field='*{" + name + "}'/>")
                    .collect(Collectors.joining())
            + Stream.of("flags", "grid", "matrix", "days")
                    .map(name -> "<bind:checkboxes field='*{" + name + "}'/>")
                    .collect(Collectors.joining())
            + Stream.of("bySku", "byNumber", "day", "date", "flag")
                    .map(name -> "<bind:editor field='*{" + name + "}'/>")
                    .collect(Collectors.joining());

    private static final String NESTED_CELLS =
            "<table><tbody><tr bind:dictionary='e : *{levels}'><th scope='row' th:text='${e.key}'></th><td><ul><li bind:list='n : ${e.value}'>"
                    + "<label>Level <input bind:field='${n}'></label><span bind:errors='${n}'></span></li></ul></td></tr></tbody></table>";

    private static void fill(Sample sample) {
        sample.lines = Sample.lines("A", "B");
        sample.texts = map("it's", "one line", "", "two\nlines");
        sample.levels = map("deep", List.of(1, 2));
        sample.strings = List.of("first", "second");
        sample.entry = Map.entry("key", 1);
        sample.trees = List.of(new Sample.Tree("root", List.of(new Sample.Tree("leaf", null))));
        sample.flags = map("Exports", true, "Digest", false);
        sample.grid = map(1, List.of(List.of(true, false), List.of()));
        sample.matrix = map("Early", Set.of(DayOfWeek.MONDAY), "Late", Set.of());
        sample.bySku = map("tea", Sample.Line.of("TEA", null));
        sample.byNumber = map(1, "one");
    }

    static Stream<Arguments> pages() {
        return Stream.of(Arguments.of("editors", EDITORS), Arguments.of("table", RowButtonsTest.TABLE + NESTED_CELLS));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void whenEmpty(String name, String markup) throws Exception {
        ErrorsTest.form(markup, sample -> {});
        check(Browser.Kind.CHROMIUM.open("fresh"), name + "-empty");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void whenFilledAfterAnAddAndWithErrors(String name, String markup) throws Exception {
        ErrorsTest.form(markup, AccessibilityTest::fill);
        Browser browser = Browser.Kind.CHROMIUM.open("fresh");
        check(browser, name + "-filled");
        check(browser.press("[value='add:lines']"), name + "-added");
        browser.type("#sample-lines-1-sku", "")
                .type("#sample-levels-0-value-1", "-1")
                .save();
        assertThat(browser.complaints()).hasSize(2);
        check(browser, name + "-errors");
    }

    /** A browser's parser repairs misplaced elements, so the server's own text is validated too. */
    @ParameterizedTest
    @MethodSource("pages")
    void asTheServerSendsIt(String name, String markup) throws Exception {
        ErrorsTest.form(markup, sample -> {});
        assertValid(HtmlUnitBrowser.open(Stage.url("fresh"), false).response().getContentAsString());
        ErrorsTest.form(markup, AccessibilityTest::fill).script = false;
        HtmlUnitBrowser browser = HtmlUnitBrowser.open(Stage.url("fresh"), false);
        assertValid(browser.response().getContentAsString());
        browser.press("[value='add:lines']");
        assertValid(browser.response().getContentAsString());
        browser.type("#sample-lines-1-sku", "").save();
        assertValid(browser.response().getContentAsString());
    }

    @Test
    void theValidatorWouldNotice() throws Exception {
        assertThat(errorsIn("<!DOCTYPE html><html lang='en'><title>t</title><ul><input type='hidden'></ul>"))
                .isNotEmpty();
    }

    static void check(Browser browser, String name) throws Exception {
        ChromeDriver driver = Chromium.driver();
        Path screenshot = Path.of("target", "screenshots", name + ".png");
        Files.createDirectories(screenshot.getParent());
        // Beyond the viewport, Chromium leaves scrolling boxes blank.
        boolean fits = Objects.equals(browser.run("return document.documentElement.scrollHeight <= innerHeight"), true);
        Object picture = driver.executeCdpCommand("Page.captureScreenshot", Map.of("captureBeyondViewport", !fits))
                .get("data");
        Files.write(screenshot, Base64.getDecoder().decode((String) picture));

        assertValid("<!DOCTYPE html>" + browser.run("return document.documentElement.outerHTML"));
        Results results = new AxeBuilder().analyze(driver);
        assertThat(results.getPasses()).extracting(Rule::getId).contains("button-name");
        assertThat(results.getViolations())
                .extracting(rule -> rule.getId() + " " + rule.getNodes().get(0).getHtml())
                .isEmpty();
    }

    private static void assertValid(String html) throws Exception {
        assertThat(errorsIn(html)).isEmpty();
    }

    private static List<String> errorsIn(String html) throws Exception {
        EmbeddedValidator validator = new EmbeddedValidator();
        validator.setOutputFormat(EmbeddedValidator.OutputFormat.GNU);
        validator.setNoLangDetect(true);
        return validator
                .validate(new ByteArrayInputStream(html.getBytes(StandardCharsets.UTF_8)))
                .lines()
                .filter(line -> line.contains("error"))
                .toList();
    }
}
