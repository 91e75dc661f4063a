package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Sample;
import org.formbind.it.browser.Browser;
import org.formbind.it.browser.Chromium;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.DomNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the elements render by themselves: themes, choices, constraints and languages. */
class LooksTest {
    public enum Fit {
        S,
        M
    }

    public record Money(BigDecimal amount, String currency) implements Serializable {}

    public static class Line implements Serializable {
        @NotBlank
        public String sku = "a";

        public Fit fit = Fit.M;
        public boolean gift;
    }

    public static class Order implements Serializable {
        public String country = "no";
        public String remark = "";
        public Fit fit;
        public Boolean urgent;
        public Money price = new Money(BigDecimal.TEN, "EUR");
        public List<@Valid Line> lines = new ArrayList<>(List.of(new Line(), new Line()));
        public Map<String, @Min(0) Integer> stock = Sample.map("it's", 1);
        public Set<Fit> fits = new LinkedHashSet<>();
        public Map<String, Set<Fit>> matrix = Sample.map("a", new HashSet<>());
    }

    static final String PARTS = """
            <div th:fragment="field" class="mb-4">
              <label bind:for="${field}" class="block"><bind:content of="label"/></label>
              <bind:content class="rounded border"/>
              <p bind:errors="${field}" class="text-red-700"></p>
            </div>
            <div th:fragment="control-Money" class="flex">
              <input bind:field="${field.amount}" aria-label="Amount">
              <input bind:field="${field.currency}" aria-label="Currency" size="3">
            </div>
            <section th:fragment="row"><h2><bind:content of="label"/></h2><bind:content/><bind:content of="buttons"/></section>
            <fieldset th:fragment="group"><legend><bind:content of="label"/></legend><bind:content/></fieldset>
            <div th:fragment="buttons"><button bind:remove class="danger">Drop</button></div>
            <div th:fragment="add"><button bind:add="${field}" class="more">More</button></div>
            <textarea th:fragment="control-lines-sku" bind:field="${field}" class="own" th:aria-label="${field.label}"></textarea>""";

    private static final Map<String, Object> COUNTRIES = Map.of(
            "countries", Sample.map("North", Sample.map("no", "Norway", "se", "Sweden"), "South", List.of("it")));

    private static Desk<Order> desk(String markup) {
        Desk<Order> desk = new Desk<Order>(new Order(), "novalidate", markup) {};
        desk.model.putAll(COUNTRIES);
        return desk;
    }

    private static List<String> all(FormPage page, String selector, String attribute) {
        return page.html().querySelectorAll(selector).stream()
                .map(node -> ((DomElement) node).getAttribute(attribute))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "bootstrap", "parts"})
    void eachThemeIsValidAndAccessibleWithErrorsShowing(String theme) throws Exception {
        Desk.TEMPLATES.put("parts", PARTS);
        Desk<Order> desk = desk("").page((theme.equals("bootstrap")
                        ? "<link rel=`stylesheet` th:href=`@{/webjars/bootstrap/5.3.3/css/bootstrap.min.css}`>"
                        : "")
                + """
                <form class=`container` novalidate method=`post` th:object=`${doc}` bind:theme=`%s` bind:options=`country=${countries}`><bind:summary/>
                <bind:editor editable textarea=`remark` radios=`fit` properties=`country, remark, fit, price, lines, stock`/>
                <bind:checkboxes field=`*{fits}`/><bind:checkboxes field=`*{matrix}`/>
                <bind:list field=`*{lines}` layout=`table` label=`As a table` disabled/><button id=`save`>Save</button></form>""".formatted(theme));
        // The disabled table has no template for a new row, so the server adds it.
        Browser browser = Chromium.open(desk.url())
                .submit("[value='add:lines']")
                .type("#doc-lines-0-sku", "")
                .type("#doc-stock-0-value", "-1")
                .save();
        assertThat(desk.errors()).containsExactly("lines[0].sku:NotBlank", "stock[it's]:Min");
        AccessibilityTest.check(browser, "theme-" + theme);
        assertThat(
                        browser.run(
                                "return [...document.querySelectorAll('[aria-describedby]')].flatMap(e => e.getAttribute('aria-describedby').split(' ')).filter(id => !document.getElementById(id))"))
                .isEqualTo(List.of());
    }

    @Test
    void bootstrapReachesEveryElementAndTheAttributes() {
        Desk<Order> desk = desk("""
                <div bind:theme=`bootstrap`><bind:summary/><bind:editor editable properties=`lines`/>
                <input class=`own` type=`text` bind:field=`*{stock['it''s']}`><i bind:errors=`*{stock['it''s']}`></i></div><bind:editor field=`*{remark}`/>""");
        FormPage page = desk.open();
        page.field("lines").row(0).field("sku").type("");
        page.field("stock").entry("it's").type("x");
        page.submit();
        assertThat(all(page, ".bind-summary, [aria-invalid], .bind-error, select, [type=checkbox], .bind-add", "class"))
                .containsOnly(
                        "bind-summary alert alert-danger",
                        "form-control is-invalid",
                        "bind-error invalid-feedback",
                        "form-select",
                        "form-check-input",
                        "bind-add btn btn-outline-primary",
                        "own is-invalid",
                        "bind-error invalid-feedback d-block");
        assertThat(all(page, "[name=remark]", "class")).containsExactly("");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void fragmentsReplacePartsAndWorkInAddedRowsUnderASeal(boolean script) {
        Desk.TEMPLATES.put("parts", PARTS);
        Desk<Order> desk = desk("<bind:editor bind:theme=`parts` editable properties=`price, lines`/>")
                .in(SealsTest.SEALED);
        FormPage page = desk.open(script);
        page.labelled("Currency").type("NOK");
        page.field("lines").row(0).remove();
        page.field("lines").add().labelled("Sku").type("new");
        assertThat(all(page, "section", "class")).containsOnly("bind-row");
        assertThat(all(page, "textarea, select", "class")).containsOnly("own", "rounded border");
        page.submit().assertAccepted();
        assertThat(desk.stored.price.currency()).isEqualTo("NOK");
        assertThat(desk.stored.lines).extracting(line -> line.sku).containsExactly("a", "new");
    }

    @Test
    void oneFragmentInheritsTheRest() {
        Desk.TEMPLATES.put("one", "<div th:fragment='add'><button bind:add='${field}'>More</button></div>");
        FormPage page = desk("<bind:list bind:theme=`one, bootstrap` field=`*{lines}` editable/>")
                .open();
        assertThat(page.text()).contains("More");
        assertThat(all(page, "[name$=sku]", "class")).containsOnly("form-control");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tablesHaveOneHeaderRowAndWorkingButtons(boolean script) {
        Desk<Order> desk = desk("<bind:editor layout=`table` editable properties=`lines.fit, lines.sku, stock`/>");
        FormPage page = desk.open(script);
        assertThat(page.html().querySelectorAll("th"))
                .extracting(DomNode::getTextContent)
                .containsExactly("Fit", "Sku *", "Key", "Value");
        page.field("lines").add().moveUp().labelled("Sku").type("new");
        page.field("stock").add().rename("b").type("2");
        page.submit().assertAccepted();
        assertThat(desk.stored.lines).extracting(line -> line.sku).containsExactly("a", "new", "a");
        assertThat(desk.stored.stock).hasToString("{it's=1, b=2}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<bind:editor field=`*{country}` options=`${countries}`/>",
                "<bind:editor field=`*{country}` options=`${countries}` radios/>",
                """
                <select bind:field="*{country}" options="${countries}"></select>""",
                "<div bind:options=`country=${countries}`><select bind:field=`*{country}`> </select></div>",
                "<bind:editor bind:options=`String=${countries}` properties=`country`/>"
            })
    void aSingleValueIsChosenAndOneThatIsNotOfferedIsKept(String markup) {
        Desk<Order> desk = desk(markup).in(SealsTest.SEALED);
        desk.stored.country = "xx";
        desk.open().submit().assertAccepted();
        assertThat(desk.stored.country).isEqualTo("xx");
        FormPage page = desk.open();
        assertThat(page.html().querySelectorAll("optgroup, [role=group]")).hasSize(2);
        page.field("country").choose("Sweden");
        page.submit().assertAccepted();
        assertThat(desk.stored.country).isEqualTo("se");
    }

    @Test
    void anEmptySelectRendersTheValuesOfItsType() {
        Desk<Order> desk = desk(
                "<select bind:field=`*{fit}`></select><select bind:field=`*{urgent}`></select><select bind:field=`*{fits}`></select>");
        FormPage page = desk.open();
        page.field("fit").assertShows("(none)").choose("S");
        page.field("urgent").choose("No");
        page.field("fits").choose("S").choose("M");
        page.submit();
        assertThat(List.of(desk.stored.fit, desk.stored.urgent, desk.stored.fits))
                .hasToString("[S, false, [S, M]]");
    }

    @Test
    void helpTextDescribesItsControl() {
        FormPage page = desk("<bind:editor field=`*{remark}`/>").open();
        assertThat(page.html()
                        .getElementById(
                                all(page, "[name=remark]", "aria-describedby").get(0))
                        .getTextContent())
                .isEqualTo("Printed on the parcel");
    }

    @Test
    void theTextsFollowTheLocaleUnlessThatIsTurnedOff() {
        String markup = "<bind:summary/><bind:list field=`*{lines}` editable/>";
        assertThat(inGerman(desk(markup)))
                .contains("Hinzufügen", "Nach oben", "Ihre Änderungen sind noch nicht gespeichert")
                .doesNotContain("Remove");
        assertThat(inGerman(desk(markup)
                        .in(
                                "formbind.merge=true",
                                "formbind.translate=false",
                                "formbind.theme=bootstrap",
                                "formbind.model-attributes=none")))
                .contains("Move up", "Your changes are not saved yet");
    }

    private static String inGerman(Desk<Order> desk) {
        FormTester browser = desk.browser(false);
        browser.client().addRequestHeader("Accept-Language", "de");
        FormPage page = browser.open(desk.path);
        page.field("lines").row(0).remove();
        return page.text();
    }

    public record Contact(
            @Email String mail,
            @Email String odd,

            @jakarta.validation.constraints.Pattern(regexp = "[a-z/-]+\\-\\d{2}")
            String code,

            @jakarta.validation.constraints.Pattern(regexp = "(?i)\\p{L}++")
            String word,

            @Size(min = 2, max = 9) String nick,

            @Digits(integer = 4, fraction = 2) @DecimalMin("0.001")
            BigDecimal tiny,

            @Digits(integer = 4, fraction = 2) BigDecimal price,
            @AssertTrue boolean agreed)
            implements Serializable {}

    @Test
    void constraintsReachTheBrowserAndAnUntouchedValidValueSubmits() {
        Contact contact = new Contact(
                "a@b.c", "ü@b.c", "a/b-12", "Ärger", "abc", new BigDecimal("0.01"), new BigDecimal("1.50"), true);
        Desk<Contact> desk = new Desk<Contact>(contact, "<bind:editor/>") {};
        Browser browser = Chromium.open(desk.url());
        assertThat(browser.attributes("[name=mail], [name=odd]", "type")).containsExactly("email", "text");
        assertThat(browser.attributes("[name=code], [name=word]", "pattern"))
                .containsExactly("[a-z\\/\\-]+-\\d{2}", null);
        assertThat(browser.attributes("[type=number]", "step")).containsExactly("any", "0.01");
        assertThat(browser.attributes("[minlength='2'], [type=checkbox][required]", "name"))
                .containsExactly("nick", "agreed");
        assertThat(browser.type("[name=code]", "A").run("return form.checkValidity()"))
                .isEqualTo(false);
        browser.type("[name=code]", "a/b-12").save();
        assertThat(desk.errors()).isEmpty();
    }

    @Test
    void anEditorsTextAttributesCanBeComputed() {
        FormPage page =
                desk("<bind:editor th:layout=`${'table'}` th:properties=`${'lines.' + 'sku'}` th:radios=`${null}`/>")
                        .open();
        assertThat(page.html().querySelectorAll("th"))
                .extracting(DomNode::getTextContent)
                .containsExactly("Sku *");
        assertThat(page.html().querySelectorAll("[layout], [properties]")).isEmpty();
    }
}
