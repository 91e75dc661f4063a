package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.it.app.Sample;
import org.formbind.test.FormField;
import org.formbind.test.FormPage;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.validation.BeanPropertyBindingResult;

/** Handlers, fragments and loops that an application has already. */
class DropInTest {
    /** Spring's own binder needs accessors. */
    public static class Order implements Serializable {
        private String days = "mon";
        private List<String> words = new ArrayList<>(List.of("a", "b"));
        public Map<String, Integer> stock = Sample.map("it's", 1, "y", 2);
        public List<Doc.@Valid Item> items =
                new ArrayList<>(List.of(Doc.Item.of("b", 1), Doc.Item.of("c", 2), Doc.Item.of("a", 3)));

        public String getDays() {
            return days;
        }

        public void setDays(String days) {
            this.days = days;
        }

        public List<String> getWords() {
            return words;
        }

        public void setWords(List<String> words) {
            this.words = words;
        }

        public List<Doc.Item> getSorted() {
            return items.stream()
                    .sorted(Comparator.comparing(item -> item.name))
                    .toList();
        }

        public Map<Boolean, List<Doc.Item>> getGrouped() {
            return items.stream().collect(Collectors.partitioningBy(item -> item.name.equals("b")));
        }
    }

    static final String INPUT = """
            <p th:fragment="input(name)" th:with="field=${#formbind.field(name)}" th:classappend="${field.invalid} ? 'faulty'">
              <label th:for="${field.id}" th:text="${field.label} + (${field.required} ? ' *' : '')"></label>
              <input bind:field="*{__${name}__}">
              <span bind:errors="*{[${name}]}"></span>
            </p>""";

    private static Desk<Order> desk(String markup) {
        return new Desk<Order>(new Order(), "novalidate", markup) {}.asModelAttributeIn();
    }

    @Test
    void thymeleafsControlsOnATaggedFormGiveWhatTheyGave() {
        String stock =
                "<input type=`checkbox` th:field=`*{days}` value=`mon`><input type=`checkbox` th:field=`*{days}` value=`tue`><input th:field=`*{words}`>";
        for (String markup : List.of(
                stock, stock + "<bind:dictionary field=`*{stock}`/>", stock.replace("th:field", "bind:field"))) {
            Desk<Order> desk = desk(markup);
            FormPage page = desk.open();
            page.field("days").choose("tue");
            page.field("words").assertShows("a,b").type("x, y,z");
            page.submit().assertAccepted();
            assertThat(desk.stored.days + " " + desk.stored.words).as(markup).isEqualTo("mon,tue [x, y, z]");
        }
    }

    @Test
    void aRequestFromNoFormbindPageIsSpringsUnlessAllAreAskedFor() {
        Desk<Order> desk = desk("");
        SealsTest.post(desk.url(), List.of("DAYS=x"));
        assertThat(desk.result).isInstanceOf(BeanPropertyBindingResult.class);
        SealsTest.post(desk.asModelAttributeIn("formbind.model-attributes=all").url(), List.of("DAYS=x"));
        assertThat(desk.stored.days).isEqualTo("x");
    }

    @Test
    void noneTurnsItOff() {
        Desk<Order> desk = desk("<input bind:field=`*{days}`>")
                .asModelAttributeIn(
                        "formbind.merge=true",
                        "formbind.translate=false",
                        "formbind.theme=bootstrap",
                        "formbind.model-attributes=none");
        desk.open().submit();
        assertThat(desk.result).isInstanceOf(BeanPropertyBindingResult.class);
    }

    @Test
    void withThymeleafsMarkupALabelPointsAtTheIdThatThFieldWouldGive() {
        FormPage page =
                desk("<label bind:for=`*{days}`>Days</label><input bind:field=`*{days}`><label bind:for=`*{words}`>A</label><input type=`checkbox` value=`a` bind:field=`*{words}`>")
                        .asModelAttributeIn("formbind.markup=thymeleaf")
                        .open();

        assertThat(page.html().querySelectorAll("label"))
                .extracting(label -> ((DomElement) label).getAttribute("for"))
                .containsExactly("days", "words1");
        page.labelled("Days").assertShows("mon");
        page.labelled("A").assertShows("A");
    }

    @Test
    void aThFieldOutsideRowsMergesToo() {
        Desk<Order> desk =
                new Desk<Order>(new Order(), "bind:merge", "<input th:field=`*{days}`>") {}.asModelAttributeIn();
        FormPage page = desk.open();
        desk.stored.setDays("theirs");

        page.submit().assertAccepted();

        assertThat(desk.stored.getDays()).isEqualTo("theirs");
    }

    @Test
    void messagesGoWhereThErrorsWouldPutThem() {
        Desk<Order> desk = desk(
                "<input bind:field=`*{days}`><p id=`own` bind:errors=`*{days}`></p><p id=`global` bind:errors=`*{global}`></p><p id=`items` bind:errors=`*{items*}`></p>");
        desk.onBound = errors -> {
            errors.reject("closed", "Closed");
            errors.rejectValue("days", "busy", "Busy");
            errors.rejectValue("items[1].quantity", "few", "Too few");
        };

        FormPage page = desk.open().submit();

        assertThat(page.html().querySelectorAll("#own, #global, #items"))
                .extracting(DomNode::getTextContent)
                .containsExactly("Busy", "Closed", "Too few");
        page.field("days").assertErrors("Busy");
    }

    @Test
    void anInputFragmentWorksInARowAndAsksAboutItsField() {
        Desk.TEMPLATES.put("inputs", INPUT);
        Desk<Order> desk = desk(
                "<div bind:list=`item : *{items}` th:object=`${item}`><p th:replace=`~{inputs :: input('quantity')}`></p></div>");
        FormPage page = desk.open();
        FormField quantity = page.field("items").row(1).labelled("Quantity").type("-1");
        page.submit();
        quantity.assertErrors("must be greater than or equal to 0");
        assertThat(page.html().querySelectorAll(".faulty")).hasSize(1);
    }

    public static class Booking implements Serializable {
        @Valid
        public Room room;
    }

    public static class Room implements Serializable {
        @NotBlank
        public String name;
    }

    @Test
    void aFragmentAndAnEditorAgreeThatAnOptionalPartRequiresNothing() {
        Desk.TEMPLATES.put("inputs", INPUT);
        String fragment = "<p th:replace=`~{inputs :: input('room.name')}`></p>";
        Map<String, String> labels = Map.of(
                fragment,
                "Name *",
                "<bind:editor/>",
                "Name *",
                "<div bind:optional=`*{room}`>" + fragment + "</div>",
                "Name",
                "<bind:editor optional=`room`/>",
                "Name");
        labels.forEach((markup, label) -> {
            FormPage page = new Desk<Booking>(new Booking(), markup) {}.open();
            assertThat(page.html().querySelector("label").getTextContent())
                    .as(markup)
                    .isEqualTo(label);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                """
                <p th:each="item : *{sorted}"><input type="text" bind:field="${item.quantity}"></p>""",
                "<p th:each=`item : *{items.?[quantity != 1]}` th:object=`${item}`><input type=`text` bind:field=`*{quantity}`></p>",
                "<div th:each=`group : *{grouped}`><p th:each=`item : ${group.value}`><input type=`text` bind:field=`${item.quantity}`></p></div>",
                "<p th:with=`item=*{items[2]}`><input type=`text` bind:field=`${item.quantity}`></p>",
                "<p th:each=`item, s : *{items}`><input type=`text` bind:field=`*{items[__${s.index}__].quantity}`></p>"
            })
    void anyLoopEditsTheRowsThatItShowsOnAStalePage(String markup) {
        Desk<Order> desk = desk(markup);
        FormPage page = desk.open();
        desk.stored.items.add(0, Doc.Item.of("z", 7));
        page.html().<HtmlInput>querySelector("[name='items[2].quantity']").setValue("many");
        page.submit();
        HtmlInput invalid = page.html().querySelector("[aria-invalid]");
        if (markup.contains("items[2]")) {
            // The template picks by position, so it shows another row now.
            assertThat(desk.errors()).containsExactly("items[3].quantity:typeMismatch");
            return;
        }
        assertThat(invalid.getValue()).isEqualTo("many");
        invalid.setValue("9");
        page.submit().assertAccepted();
        assertThat(desk.stored.items).hasToString("[z7, b1, c2, a9]");
    }

    @Test
    void loopsOverSingleValuesAndEntries() {
        Desk<Order> desk = desk(
                "<input th:each=`w : *{words}` bind:field=`${w}`><input th:each=`e : *{stock.?[value > 1]}` bind:field=`${e.value}`>");
        desk.stored.words = new ArrayList<>(List.of("a", "a"));
        FormPage page = desk.open();
        page.field("words").row(1).type("b");
        page.field("stock").entry("y").type("9");
        page.submit().assertAccepted();
        assertThat(desk.stored.words + " " + desk.stored.stock).isEqualTo("[a, b] {it's=1, y=9}");
    }

    @Test
    void aSearchFormStaysShortAndIsFormbinds() {
        FormPage page = desk("").page(
                        "<form th:object=`${doc}`><bind:dictionary field=`*{stock}`/><button>Find</button></form>")
                .open();
        assertThat(SealsTest.fieldsOf(page).get("_formbind.page"))
                .singleElement()
                .asString()
                .hasSizeLessThan(32);
    }

    @Test
    void attributesOfOtherScriptsAreLeftAlone() {
        String markup =
                "<ul data-bind-list=`todos` data-bind-theme=`dark`><li data-bind-field=`title` data-bind-remove=`x` data-bind-options=`a,b`></li></ul>";
        assertThat(desk(markup).open().html().getWebResponse().getContentAsString())
                .contains(markup.replace('`', '"'))
                .doesNotContain("_formbind");
    }
}
