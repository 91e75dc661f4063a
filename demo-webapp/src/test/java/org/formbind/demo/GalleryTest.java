package org.formbind.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.formbind.test.FormField;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlPage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "logging.level.root=warn")
class GalleryTest {
    private final FormTester forms;

    GalleryTest(@Value("${local.server.port}") int port) {
        forms = FormTester.of("http://localhost:" + port);
    }

    @AfterEach
    void close() {
        forms.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        settings     | {"headers":{"Cache-Control":"no-store, private","it's \\"any\\" key[0]":"${stays} <text>"},"timeouts":{"mail.connect":30}}
        permissions  | {"features":{"Dark mode":true,"Exports":false,"Weekly digest":true},"roles":{"Editor":["READ","WRITE"],"Guest":[],"Owner":["READ","WRITE","SHARE","DELETE"]}}
        attendance   | {"days":{"2030-03-04":[{"name":"Design","present":true,"minutesLate":0},{"name":"Support","present":false,"minutesLate":0}],"2030-03-05":[{"name":"Sales","present":true,"minutesLate":10}]}}
        results      | {"relevant":{"2030":[[true,false,true],[],[false,false]],"2029":[],"2028":[[true]]}}
        translations | {"texts":{"en":{"title":"Opening hours","body":"Monday to Friday\\n9 to 17"},"de":{"title":"Öffnungszeiten","body":"Montag bis Freitag\\n9 bis 17 Uhr"}},"glossary":[{"hour":"Stunde"},{"hour":"Uhr"}]}
        filters      | {"filters":{"title":{"text":"tea","exact":false},"maker's name":{"text":"","exact":false},"price":{"text":"","exact":false}},"sort":{"price":"ASCENDING"}}
        blocks       | {"blocks":[{"text":"Tea"},{},{"images":["leaf.png"],"captions":true}]}
        recipe       | {"title":"Pancakes","servings":4,"grams":{"Flour":250},"steps":["Whisk","Rest","Fry"]}
        ticket       | {"passenger":"","seat":"ECONOMY","extras":{"Bicycle":false},"price":49,"paid":false}
        looks        | {"email":"trips@example.org","pace":"CALM","insured":true,"wishes":"","stops":[{"town":"Bergen","nights":2}]}
        playground   | {"name":null,"prices":{"green tea":4.5},"lines":[{"sku":"TEA","quantity":2}],"tags":null}
        """)
    void anUntouchedPageComesBackAndShowsItsSources(String path, String json) {
        FormPage page = forms.open("/" + path).form(0).submit().assertAccepted();
        assertThat(bound(page)).isEqualTo(json);
        assertThat(page.html().querySelectorAll(".source").get(0).getTextContent())
                .startsWith("<form");
        assertThat(page.html().querySelectorAll(".source").get(1).getTextContent())
                .contains("@Controller");
    }

    @Test
    void theInvoiceFollowsWhatIsTyped() {
        FormPage page = forms.open("/invoice");
        page.labelled("Number").type("2030-001").leave().assertErrors("Another invoice has this number");
        page.labelled("Number").type("2030-002").leave().assertErrors();
        page.labelled("Country").choose("Sweden");
        page.labelled("City").assertShows("(none)").choose("Lund");
        page.field("business").tick(true);
        page.labelled("Tax number").type("SE1");
        page.field("lines").row(0).copy().field("quantity").type("10");
        assertThat(page.text()).contains("Total: 78.00");
        assertThat(bound(page.submit().assertAccepted()))
                .contains("\"city\":\"Lund\"", "\"taxNumber\":\"SE1\"", "\"total\":78.0");
    }

    @Test
    void theReportHasAMessageForEachKey() {
        FormPage page = forms.open("/report");
        page.labelled("Customer's name").type("Corner shop");
        page.submit()
                .labelled("Minimum total, in euros")
                .assertErrors("Enter a value")
                .type("10");
        assertThat(bound(page.submit()))
                .isEqualTo("{\"customer\":\"Corner shop\",\"region\":null,\"from\":null,\"min.total\":10}");
    }

    @Test
    void theOrderIsSavedWithItsFileOnTheRightLine() {
        FormPage page = forms.open("/order");
        FormField lines = page.field("lines");

        lines.row(2).moveUp();
        lines.row(0).remove();
        lines.add().field("product").choose("Green cup no. 5");
        page.field("lines").row(0).field("file").attach("pot.txt", new byte[3]);
        page.submit().assertAccepted();
        FormPage again = forms.open("/order");
        assertThat(IntStream.range(0, 3)
                        .mapToObj(row -> again.field("lines")
                                .row(row)
                                .field("product")
                                .shown()
                                .get(0)))
                .containsExactly("Oolong tin no. 3", "White pot no. 2", "Green cup no. 5");
        assertThat(again.html().querySelectorAll("tr small"))
                .extracting(DomNode::getTextContent)
                .containsExactly("pot.txt (3 bytes)", "", "");
        again.field("lines").row(2).field("price").assertShows("37.50");
        assertThat(again.text()).contains("removed: 12 × Black cup no. 1", "added: 1 × Green cup no. 5", "pot.txt");
    }

    @Test
    void twoTabsOfTheOrderKeepBothEdits() {
        FormPage first = forms.open("/order");
        FormPage second = forms.open("/order");
        first.field("lines").row(0).field("quantity").type("1");
        first.submit().assertAccepted();
        second.field("lines").row(1).field("quantity").type("2");
        assertThat(second.submit().assertAccepted().text())
                .contains("lines[0].quantity: 12 → 1", "lines[1].quantity: 6 → 2", "Total: 136.50");
    }

    @Test
    void aProductThatTheSearchDoesNotOfferIsRejected() {
        FormPage page = forms.withoutScript().open("/order");
        page.html().<HtmlElement>querySelector("option[selected]").setAttribute("value", "13");
        assertThat(page.submit().errors()).containsExactly("Lines 1, Product: This product cannot be ordered");
    }

    @Test
    void withNoScriptTheInvoiceRejectsACityOfAnotherCountry() {
        FormPage page = forms.withoutScript().open("/invoice");
        page.labelled("Number").type("2030-003");
        page.labelled("Country").choose("Sweden");
        page.submit()
                .labelled("City")
                .assertErrors("Choose a city of this country")
                .choose("Lund");
        page.submit().assertAccepted().submit().assertAccepted();
    }

    @Test
    void theSummaryUsesThePagesWordsAndWhatWasNotSavedIsGone() {
        FormPage page = forms.open("/attendance");
        page.html().<HtmlInput>querySelector("[aria-label=Team]").setValue("");
        assertThat(page.submit().errors()).containsExactly("Days, Monday, 4 March 1, Team: Enter a value");
        assertThat(bound(forms.open("/attendance").submit())).contains("Design");
    }

    @ParameterizedTest
    @CsvSource({"/order, Reference, Spring stock", "/recipe, Title, Pancakes", "/settings, mail.connect, 30"})
    void visitorsDoNotSeeEachOthersData(String path, String label, String initial) {
        Function<FormPage, FormField> field =
                page -> path.equals("/settings") ? page.field("timeouts").entry(label) : page.labelled(label);
        FormPage page = forms.open(path);
        field.apply(page).type("7");
        page.submit();
        field.apply(forms.open(path)).assertShows("7");
        forms.client().getCookieManager().clearCookies();
        field.apply(forms.open(path)).assertShows(initial);
    }

    @Test
    void aBlockOfEachKindCanBeAdded() {
        FormPage page = forms.open("/blocks");
        page.field("blocks").row(2).remove();
        page.field("blocks").add("Heading").field("text").type("Coffee");
        page.field("blocks").add("Divider");
        assertThat(bound(page.submit())).isEqualTo("{\"blocks\":[{\"text\":\"Tea\"},{},{\"text\":\"Coffee\"},{}]}");
    }

    @ParameterizedTest
    @CsvSource({"true, Crêpes", "false, Pancakes"})
    void twoTabsKeepEachOthersRowsAndWithMergingAllEdits(boolean merge, String title) {
        FormPage first = forms.open("/recipe?merge=" + merge);
        FormPage second = forms.open("/recipe?merge=" + merge);
        first.field("title").type("Crêpes");
        first.field("steps").add().type("Serve");
        first.submit().assertAccepted();
        second.field("servings").type("6");
        assertThat(bound(second.submit().assertAccepted()))
                .isEqualTo(
                        "{\"title\":\"" + title
                                + "\",\"servings\":6,\"grams\":{\"Flour\":250},\"steps\":[\"Whisk\",\"Rest\",\"Fry\",\"Serve\"]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"paid", "price", "seat", "extras[0].Key", "_formbind.page"})
    void eachCheatIsRefused(String field) throws IOException {
        HtmlPage answer = forms.open("/ticket")
                .html()
                .<HtmlElement>querySelector("[data-field='" + field + "']")
                .click();
        assertThat(answer.querySelector("#refusal").getTextContent()).contains(field.replaceFirst("\\[.*", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "bootstrap", "tailwind"})
    void eachThemeSpeaksTheVisitorsLanguage(String theme) {
        FormPage page = forms.open("/looks?lang=de&theme=" + theme);
        page.field("stops").add().field("nights").type("");
        page.field("stops").row(1).field("town").type("Ulm");
        assertThat(page.submit().field("stops").row(1).field("nights").errors())
                .singleElement()
                .asString()
                .contains("ganze Zahl");
    }

    @Test
    void thePlaygroundPostsBackTheModelItFetched() throws IOException {
        HtmlPage page = forms.open("/playground").html();
        for (String button : List.of("fetch", "post")) {
            page.getElementById(button).click();
            forms.client().waitForBackgroundJavaScript(10_000);
        }
        assertThat(page.getElementById("answer").getTextContent())
                .isEqualTo(
                        "200 {\"name\":\"Corner\",\"prices\":{\"tea [green]\":4.50},\"lines\":[{\"sku\":\"TEA\",\"quantity\":2}],\"tags\":[\"a,b\"]}");
    }

    @Test
    void thePlaygroundExplainsARefusal() {
        FormPage page = forms.open("/playground").form(0);
        page.field("payload").type("lines[0=<b>");
        assertThat(page.submit().text()).contains("The field name \"lines[0\" is malformed.");
    }

    @Test
    void theHomePageLinksThePagesOnTheMenu() {
        assertThat(forms.open("/").html().querySelectorAll(".cards a")).hasSize(12);
    }

    private static String bound(FormPage page) {
        return JsonMapper.shared()
                .readTree(page.html().getElementById("bound").getTextContent())
                .toString();
    }
}
