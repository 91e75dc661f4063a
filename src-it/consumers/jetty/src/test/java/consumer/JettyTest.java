package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.htmlunit.html.HtmlInput;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;

/** Boot 4.2 on Jetty, with signed-in users and sealed forms. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class JettyTest {
    @Value("${local.server.port}")
    private int port;

    private FormTester signedIn(String user, boolean script) {
        FormTester forms = FormTester.of("http://localhost:" + port);
        return signIn(script ? forms : forms.withoutScript(), user);
    }

    private static FormTester signedOut(FormTester forms) {
        forms.client().getCookieManager().clearCookies();
        return forms;
    }

    private static FormTester signIn(FormTester forms, String user) {
        FormPage login = forms.open("/login");
        login.field("username").type(user);
        login.field("password").type("password");
        login.submit();
        return forms;
    }

    @Test
    void theScriptPacksAFormThatJettyWouldRefuse() {
        assertThat(signedIn("first", true).open("/words?count=1200").submit().text())
                .isEqualTo("Saved 1200");
    }

    @Test
    void withoutTheScriptTheAnswerNamesTheSetting() {
        FormPage answer = signedIn("first", false).open("/words?count=1200").submit();
        assertThat(answer.status()).isEqualTo(413);
        assertThat(answer.text()).contains("server.jetty.max-form-keys");
    }

    @Test
    void aSealHoldsForItsUserAndTheNextKeepsWhatWasTyped() {
        FormTester forms = signedIn("first", true);
        FormPage page = forms.open("/words");
        page.field("words").row(0).type("typed");
        String token = signIn(signedOut(forms), "second")
                .open("/words")
                .html()
                .<HtmlInput>getElementByName("_csrf")
                .getValue();
        page.html().<HtmlInput>getElementByName("_csrf").setValue(token);

        assertThat(page.submit().errors()).hasSize(1);
        page.field("words").row(0).assertShows("typed");
        assertThat(page.submit().text()).isEqualTo("Saved 1");
    }
}
