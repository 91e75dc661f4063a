package org.formbind.benchmarks;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.formbind.BindForm;
import org.formbind.web.FormbindConfigurer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.Assert;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** A form of ten fields, through the whole MVC stack. */
@State(Scope.Benchmark)
public class Flat {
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

    @Setup
    public void check() throws Exception {
        Assert.state(
                modelAttribute().contains("credit=12.50") && modelAttribute().equals(bindForm()), "The results differ");
    }

    @Benchmark
    public String modelAttribute() throws Exception {
        return post("/spring");
    }

    @Benchmark
    public String bindForm() throws Exception {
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
