package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import consumer.ShopController.Line;
import consumer.ShopController.Shop;
import java.util.List;
import java.util.Map;
import org.formbind.test.FormPage;
import org.formbind.test.FormTester;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.web.servlet.MockMvc;

/** Boot 4.2 with the layout dialect, in a slice. */
@WebMvcTest(ShopController.class)
class ShopTest {
    @Autowired
    private MockMvc mvc;

    @Autowired
    private ShopController controller;

    @Test
    void aLineIsAdded() {
        FormPage page = FormTester.of(mvc).open("/shop");
        page.field("prices").entry("it's").type("4");
        page.field("lines").add().labelled("SKU").type("B2");
        page.submit().assertAccepted();

        assertThat(controller.shops)
                .containsExactly(new Shop(Map.of("it's", 4), List.of(new Line("A1"), new Line("B2"))));
    }
}
