package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.formbind.dialect.FormbindDialect;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.it.browser.Browser;
import org.formbind.it.browser.Chromium;
import org.formbind.test.FormPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.thymeleaf.spring6.SpringTemplateEngine;

/** An editor does what its attributes say, and a template's mistake is never silent. */
class EditorsTest {
    public static class Client implements Serializable {
        public Long id = 7L;
        public String name = "Corner shop";
        public String town = "Oslo";

        public static Client valueOf(String id) {
            return new Client();
        }
    }

    public static class Line implements Serializable {
        @NotBlank
        public String item = "Green tea";

        @Min(1)
        public int quantity = 2;

        @NotNull
        public BigDecimal price = new BigDecimal("1234.50");

        public DayOfWeek day = DayOfWeek.MONDAY;
        public boolean gift = true;

        @AssertTrue(message = "Gifts come singly")
        public boolean isPlausible() {
            return !gift || quantity < 3;
        }
    }

    public static class Bill implements Serializable {
        @NotBlank
        public String number = "N1";

        public Client client;
        public Set<DayOfWeek> days = new TreeSet<>(Set.of(DayOfWeek.FRIDAY));
        public List<@Valid Line> lines = new ArrayList<>(List.of(new Line(), new Line()));

        public int getTotal() {
            return 7;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            <bind:editr/>                             | There is no element <bind:editr>. Did you mean <bind:editor>?
            <input bind:feild='*{number}'>            | There is no attribute bind:feild. Did you mean bind:field?
            <button bind:remvoe></button>             | There is no attribute bind:remvoe. Did you mean bind:remove?
            <bind:editor th:field='*{number}'/>       | An editor takes its path in a plain attribute. Write field="…" with no prefix.
            <bind:editor edtiable/>                   | An editor has no attribute "edtiable". Did you mean editable?
            <bind:editor field='*{number}'><b>x</b>   | <bind:editor> is not closed, so it would swallow what follows. End it with "/>".
            """)
    void aMistakeNamesItsLineAndTheFix(String markup, String message) {
        assertThatThrownBy(() -> render("\n" + markup))
                .rootCause()
                .hasMessageStartingWith(message)
                .hasMessageContaining("line 2");
    }

    @Test
    void anotherLibrarysAttributesStay() {
        assertThat(render("<input bind:value='{x}' bind:checked bind:files>"))
                .contains("bind:value='{x}' bind:checked bind:files");
    }

    private static String render(String markup) {
        SpringTemplateEngine engine = new SpringTemplateEngine();
        engine.addDialect(new FormbindDialect());
        return engine.process(
                "<form th:object='${bill}'>" + markup + "</form>",
                new org.thymeleaf.context.Context(
                        Locale.ENGLISH, Map.of("bill", new Bill(), "clients", List.of(new Client()))));
    }

    @Test
    void attributesReachTheControlAndTakeExpressions() {
        String html = render(
                "<bind:editor field='*{number}' placeholder='No' th:inputmode=\"'tel'\" autofocus readonly='${false}' disabled='${false}'/><bind:editor field='*{total}'/>");
        assertThat(html)
                .containsPattern("<input name=\"number\"[^>]* placeholder=\"No\" inputmode=\"tel\" autofocus=\"\">")
                .containsPattern("<input name=\"total\"[^>]* readonly")
                .doesNotContain("disabled")
                .containsOnlyOnce("readonly")
                .containsOnlyOnce("bind-required");
    }

    @Test
    void anOptionIsLabelledByItsNameOrByThePropertyThatTheAuthorNames() {
        assertThat(
                        render(
                                "<bind:editor field='*{client}' options='${clients}'/><select bind:field='*{client}' options='${clients}' option-label='town'></select>"))
                .contains(">Corner shop</option>", ">Oslo</option>")
                .doesNotContain("option-label");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aReadOnlyEditorLocksAllInsideAndLosesNoValue(boolean sealed) {
        Desk<Bill> desk = new Desk<Bill>(
                new Bill(),
                "<bind:list field=`*{lines}` editable readonly/><bind:checkboxes field=`*{days}` readonly/><bind:editor field=`*{number}`/>") {}.fresh()
                .in(sealed ? SealsTest.SEALED : new String[0]);
        desk.stored.days = new TreeSet<>(Set.of(DayOfWeek.SUNDAY));
        desk.stored.lines.get(1).day = DayOfWeek.TUESDAY;
        desk.stored.lines.get(1).gift = false;
        assertThat(
                        desk.open()
                                .html()
                                .querySelectorAll(
                                        "fieldset input:not([type=hidden]):not([readonly]):not([disabled]), select:not([disabled]), fieldset button"))
                .isEmpty();
        desk.browser(false).assertRoundTrip(desk.path, () -> desk.stored);
    }

    @Test
    void anOfferedKeyThatIsLeftBlankAddsNoEntryAlsoAfterARedisplay() {
        Desk<Doc> desk = new Desk<Doc>(
                new Doc(),
                "<bind:dictionary field=`*{links}` keys=`${ {'a', 'b', 'c'} }`/><button bind:refresh>Update</button>") {};
        FormPage page = desk.open();
        page.field("links").entry("c").type("3");
        page.refresh().submit().assertAccepted();
        assertThat(desk.stored.links).hasToString("{a=1, it's=2, c=3}");
    }

    @ParameterizedTest
    @CsvSource({"plain, 1280", "plain, 375", "bootstrap, 1280", "bootstrap, 375"})
    void aTableWithErrorsFitsTheScreen(String theme, int width) throws Exception {
        String styles = theme.equals("plain")
                ? ""
                : "<link rel=`stylesheet` th:href=`@{/webjars/bootstrap/5.3.3/css/bootstrap.min.css}`>";
        Desk<Bill> desk = new Desk<Bill>(
                new Bill(),
                "novalidate bind:theme=`" + theme + "`",
                styles
                        + "<bind:summary/><bind:editor field=`*{number}`/><bind:list field=`*{lines}` layout=`table` editable copyable/>") {};
        Browser browser = Chromium.open(desk.url());
        Chromium.driver()
                .executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of(
                                "width",
                                width,
                                "height",
                                width < 500 ? 1500 : 700,
                                "deviceScaleFactor",
                                1,
                                "mobile",
                                false));
        try {
            browser.type("#doc-lines-0-item", "")
                    .type("#doc-lines-1-quantity", "3")
                    .run("window.left = true; save.click()");
            Chromium.until("!window.left && document.readyState === 'complete'");
            AccessibilityTest.check(browser, "table-" + theme + "-" + width);
            assertThat(browser.texts(".bind-summary li"))
                    .containsExactly("Lines 1, Item: must not be blank", "Lines 2: Gifts come singly");
            assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            assertThat(
                            browser.run(
                                    "return new Set(Array.from(document.querySelectorAll('.bind-row:first-child button[name]'), button => button.getBoundingClientRect().top)).size"))
                    .isEqualTo(1L);
            assertThat(
                            browser.run(
                                    "const price = document.querySelector('#doc-lines-0-price'), box = price.getBoundingClientRect(); return box.width > 100 && document.elementFromPoint(box.right - 30, box.top + 5) === price"))
                    .isEqualTo(true);
        } finally {
            Chromium.driver().executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    @Test
    void theKitSavesADecimal() {
        Desk<Bill> desk = new Desk<Bill>(new Bill(), "<bind:list field=`*{lines}` layout=`table`/>") {};
        desk.browser(false).assertRoundTrip(desk.path, () -> desk.stored);
    }
}
