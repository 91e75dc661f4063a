package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.htmlunit.WebClient;
import org.htmlunit.WebResponse;
import org.htmlunit.html.HtmlElement;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlPage;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;

/** Boot 3.5 with Spring Security, another prefix and a limit of its own. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class SecuredTest {
    @Value("${local.server.port}")
    private int port;

    @Test
    void aFormRoundTripsWithItsToken() throws IOException {
        assertThat(run(1, false)).isEqualTo("200 {it's=1, key0=}");
    }

    @Test
    void withoutTheTokenItIsForbidden() throws IOException {
        assertThat(run(0, true)).startsWith("403");
    }

    @Test
    void theLimitIsTheApplications() throws IOException {
        assertThat(run(2, false))
                .isEqualTo("413 \"parameters\" has more than 2 rows. The limit is formbind.limits.rows.");
    }

    private String run(int added, boolean dropToken) throws IOException {
        try (WebClient browser = new WebClient()) {
            browser.getOptions().setThrowExceptionOnFailingStatusCode(false);
            HtmlPage page = browser.getPage("http://localhost:" + port + "/report");
            assertThat(page.getWebResponse().getContentAsString()).doesNotContain("fb:", "xmlns");
            for (int i = 0; i < added; i++) {
                page.<HtmlElement>querySelector(".bind-add").click();
                ((HtmlInput) page.getFocusedElement()).setValue("key" + i);
            }
            if (dropToken) {
                page.getElementByName("_csrf").remove();
            }
            WebResponse response = page.getElementById("run").click().getWebResponse();
            return response.getStatusCode() + " " + response.getContentAsString();
        }
    }
}
