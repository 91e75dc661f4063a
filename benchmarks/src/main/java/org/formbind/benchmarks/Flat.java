package org.formbind.benchmarks;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.formbind.BindForm;
import org.formbind.web.FormbindConfigurer;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.Assert;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** A form of ten fields, through the whole MVC stack. */
final class Flat {
    private final MockMvc mvc = MockMvcBuilders.standaloneSetup(new Handlers())
            .setCustomArgumentResolvers(new FormbindConfigurer().argumentResolver())
            .build();

    public record Contact(
            String name,
            String street,
            String city,
            String country,
            String email,
            int zip,
            long phone,
            BigDecimal credit,
            LocalDate since,
            boolean active) {}

    @RestController
    public static class Handlers {
        @PostMapping("/spring")
        String spring(@ModelAttribute Contact contact) {
            return contact.toString();
        }

        @PostMapping("/formbind")
        String formbind(@BindForm Contact contact) {
            return contact.toString();
        }
    }

    List<Case> cases() throws Exception {
        check();
        return List.of(
                new Case("modelAttribute", null, this::modelAttribute),
                new Case("bindForm", "modelAttribute", this::bindForm));
    }

    private void check() throws Exception {
        Assert.state(
                modelAttribute().contains("credit=12.50") && modelAttribute().equals(bindForm()), "The results differ");
    }

    private String modelAttribute() throws Exception {
        return post("/spring");
    }

    private String bindForm() throws Exception {
        return post("/formbind");
    }

    private String post(String path) throws Exception {
        return mvc.perform(MockMvcRequestBuilders.post(path)
                        .param("name", "Corner shop")
                        .param("street", "1 High Street")
                        .param("city", "Oslo")
                        .param("country", "NO")
                        .param("email", "shop@example.org")
                        .param("zip", "150")
                        .param("phone", "4712345678")
                        .param("credit", "12.50")
                        .param("since", "2030-01-02")
                        .param("active", "true"))
                .andReturn()
                .getResponse()
                .getContentAsString();
    }
}
