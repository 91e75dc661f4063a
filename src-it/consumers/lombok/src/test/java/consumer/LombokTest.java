package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;

/** Classes with Lombok's accessors, constructors and builders. */
@WebMvcTest
class LombokTest {
    @Test
    void dataValueAndBuilderClassesComeBack(@Autowired MockMvc mvc, @Autowired LombokApplication application) {
        LombokApplication.Order order = new LombokApplication.Order();
        order.setName("Stock");
        order.setUrgent(true);
        order.getPrices().put("it's", new LombokApplication.Price("EUR", 250));
        order.getLines()
                .add(LombokApplication.Line.builder()
                        .sku("A1")
                        .gift(true)
                        .tag("a,b")
                        .build());
        application.order = order;
        FormTester forms = FormTester.of(mvc);
        forms.assertRoundTrip("/form", order, () -> application.order);

        FormPage page = forms.open("/form");
        page.labelled("Urgent").tick(false);
        page.field("lines").add().field("sku").type("B2");
        page.submit().assertAccepted();
        assertThat(application.order.isUrgent()).isFalse();
        assertThat(application.order.getLines())
                .containsExactly(
                        order.getLines().get(0),
                        LombokApplication.Line.builder().sku("B2").build());
    }
}
