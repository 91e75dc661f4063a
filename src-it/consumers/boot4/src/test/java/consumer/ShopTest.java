package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import consumer.ShopController.Line;
import consumer.ShopController.Shop;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.htmlunit.WebClient;
import org.htmlunit.html.HtmlButton;
import org.htmlunit.html.HtmlInput;
import org.htmlunit.html.HtmlPage;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;

/** Boot 4.2 with the layout dialect, in a slice. */
@WebMvcTest(ShopController.class)
class ShopTest {
    @Autowired
    private WebClient browser;

    @Autowired
    private ShopController controller;

    @Test
    void aLineIsAdded() throws IOException {
        HtmlPage page = browser.getPage("http://localhost/shop");
        page.<HtmlButton>querySelector("[value='add:lines']").click();
        ((HtmlInput) page.getFocusedElement()).type("B2");
        page.getElementById("save").click();

        assertThat(controller.shops)
                .containsExactly(new Shop(Map.of("it's", 3), List.of(new Line("A1"), new Line("B2"))));
    }
}
