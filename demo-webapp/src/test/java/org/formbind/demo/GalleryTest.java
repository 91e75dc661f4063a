package org.formbind.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.htmlunit.WebClient;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlFileInput;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.html.HtmlTextArea;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "logging.level.root=warn")
class GalleryTest {
    private final WebClient browser = new WebClient();

    @Value("${local.server.port}")
    private int port;

    private HtmlPage page;

    @BeforeEach
    void ignoreStyles() {
        browser.getOptions().setCssEnabled(false);
    }

    @AfterEach
    void close() {
        browser.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        settings     | {"headers":{"Cache-Control":"no-store, private","it's \\"any\\" key[0]":"${stays} <text>"},"timeouts":{"mail.connect":30}}
        permissions  | {"features":{"Dark mode":true,"Exports":false,"Weekly digest":true},"roles":{"Editor":["READ","WRITE"],"Guest":[],"Owner":["READ","WRITE","SHARE","DELETE"]}}
        attendance   | {"days":{"2030-03-04":[{"name":"Design","present":true,"minutesLate":0},{"name":"Support","present":false,"minutesLate":0}],"2030-03-05":[{"name":"Sales","present":true,"minutesLate":10}]}}
        results      | {"relevant":{"2030":[[true,false,true],[],[false,false]],"2029":[],"2028":[[true]]}}
        translations | {"texts":{"en":{"title":"Opening hours","body":"Monday to Friday\\n9 to 17"},"de":{"title":"Öffnungszeiten","body":"Montag bis Freitag\\n9 bis 17 Uhr"}},"glossary":[{"hour":"Stunde"},{"hour":"Uhr"}]}
        filters      | {"filters":{"title":{"text":"tea","exact":false},"maker's name":{"text":"","exact":false},"price":{"text":"","exact":false}},"sort":{"price":"ASCENDING"}}
        playground   | {"name":null,"prices":{"green tea":4.5},"lines":[{"sku":"TEA","quantity":2}],"tags":null}
        """)
    void anUntouchedPageComesBackAndShowsItsSources(String path, String json) throws IOException {
        open(path);
        assertThat(submit()).isEqualTo(json);
        assertThat(text("#verdict")).isEqualTo("Bound object");
        assertThat(page.querySelectorAll(".source").get(0).getTextContent()).startsWith("<form");
        assertThat(page.querySelectorAll(".source").get(1).getTextContent()).startsWith("@Controller");
    }

    @Test
    void theReportHasAMessageForEachKey() throws IOException {
        open("report");
        type("#parameters-1-value", "Corner shop");
        submit();
        assertThat(text(".bind-summary")).isEqualTo("Minimum total, in €: Enter a value");
        type("[aria-invalid]", "10");
        assertThat(submit())
                .isEqualTo(
                        "{\"Region [EU]\":\"North\",\"Customer's name\":\"Corner shop\",\"Minimum total, in €\":\"10\"}");
    }

    @Test
    void theOrderIsSavedWithItsFileOnTheRightLine() throws IOException {
        open("order");
        HtmlFileInput file = page.querySelector("#order-lines-2-file");
        file.setValue("pot.txt");
        file.setData(new byte[3]);
        click("[value='up:lines[2]']");
        click("[value='remove:lines[0]']");
        click("[value='add:lines']");
        ((HtmlInput) page.getFocusedElement()).setValue("NEW");
        submit();
        open("order");
        assertThat(page.querySelectorAll("tr [aria-label=SKU]").stream().map(input -> ((HtmlInput) input).getValue()))
                .containsExactly("POT-1L", "CUP-BLUE", "NEW");
        assertThat(page.querySelectorAll("tr small").stream().map(DomNode::getTextContent))
                .containsExactly("pot.txt (3 bytes)", "", "");
    }

    @ParameterizedTest
    @CsvSource({"order, #order-reference, Spring stock", "settings, #settings-headers-0-key, Cache-Control"})
    void visitorsDoNotSeeEachOthersData(String path, String control, String initial) throws IOException {
        open(path);
        type(control, "mine");
        submit();
        open(path);
        assertThat(page.<HtmlInput>querySelector(control).getValue()).isEqualTo("mine");
        browser.getCookieManager().clearCookies();
        open(path);
        assertThat(page.<HtmlInput>querySelector(control).getValue()).isEqualTo(initial);
    }

    @Test
    void thePlaygroundPostsBackTheModelItFetched() throws IOException {
        open("playground");
        click("#fetch");
        browser.waitForBackgroundJavaScript(10_000);
        click("#post");
        browser.waitForBackgroundJavaScript(10_000);
        assertThat(text("#answer"))
                .isEqualTo(
                        "200 {\"name\":\"Corner\",\"prices\":{\"tea [green]\":4.50},\"lines\":[{\"sku\":\"TEA\",\"quantity\":2}],\"tags\":[\"a,b\"]}");
    }

    @Test
    void thePlaygroundExplainsARefusal() throws IOException {
        open("playground");
        page.<HtmlTextArea>querySelector("#payload").setText("lines[0=<b>");
        click("form > button:last-of-type");
        assertThat(text("#refusal")).isEqualTo("The field name \"lines[0\" is malformed.");
    }

    @Test
    void theHomePageLinksEveryExample() throws IOException {
        open("");
        assertThat(page.querySelectorAll(".cards a")).hasSize(9);
    }

    private void open(String path) throws IOException {
        page = browser.getPage("http://localhost:" + port + "/" + path);
    }

    private void click(String selector) throws IOException {
        page = page.<HtmlElement>querySelector(selector).click();
    }

    private void type(String selector, String text) {
        page.<HtmlInput>querySelector(selector).setValue(text);
    }

    private String text(String selector) {
        return page.querySelector(selector).getTextContent();
    }

    private String submit() throws IOException {
        click("form > button:last-of-type");
        return JsonMapper.shared().readTree(text("#bound")).toString();
    }
}
