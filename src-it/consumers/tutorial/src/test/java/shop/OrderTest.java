package shop;

import org.formbind.test.FormField;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.web.servlet.MockMvc;

@SpringBootTest
@AutoConfigureMockMvc
class OrderTest {
    private final FormTester forms;

    OrderTest(@Autowired MockMvc mvc) {
        forms = FormTester.of(mvc);
    }

    @Test
    void anOrderIsCorrectedAndSaved() {
        FormPage page = forms.open("/orders/new");
        page.labelled("Customer").type("Corner shop");
        page.field("lines").add().field("quantity").type("3");
        page.field("notes").add().rename("Where's the key?").type("Next door");

        FormField product = page.submit().field("lines").row(0).field("product");
        product.assertErrors("must not be blank").type("Tea");
        page.submit().assertAccepted();

        FormPage saved = forms.open(page.path());
        saved.field("lines").row(0).field("quantity").assertShows("3");
        saved.field("notes").entry("Where's the key?").assertShows("Next door");
    }

    @Test
    void twoPeopleEditOneOrder() {
        FormPage first = forms.open("/orders/new");
        first.labelled("Customer").type("Corner shop");
        FormPage second = forms.open(first.submit().path());

        first.field("lines").add().field("product").type("Tea");
        first.submit().assertAccepted();
        second.labelled("Customer").type("Tea room");
        second.submit().assertAccepted();

        second.labelled("Customer").assertShows("Tea room");
        second.field("lines").row(0).field("product").assertShows("Tea");
    }
}
