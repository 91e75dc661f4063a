package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Positive;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.formbind.BindForm;
import org.formbind.error.RefusedPostException;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.test.FormPage;
import org.formbind.web.FormbindConfigurer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.format.FormatterRegistry;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.mock.web.MockServletContext;
import org.springframework.test.context.support.TestPropertySourceUtils;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** The kinds of handler that applications already have. */
class HandlersTest {
    public static class Stock {
        public String name;
        public Map<String, @Min(0) Integer> counts = new LinkedHashMap<>();
    }

    @Configuration
    @EnableWebMvc
    static class Web implements WebMvcConfigurer {
        @Bean
        FormbindConfigurer formbind() {
            return new FormbindConfigurer();
        }

        @Override
        public void addFormatters(FormatterRegistry registry) {
            registry.addConverter(String.class, Doc.class, title -> {
                Doc doc = new Doc();
                doc.title = title;
                return doc;
            });
        }
    }

    @RestController
    @SessionAttributes(types = Doc.Item.class)
    static class Handlers {
        @PostMapping("/plain/{id}")
        String plain(@Valid @BindForm Stock stock, BindingResult result) {
            return fields(result);
        }

        @PostMapping("/constrained/{id}")
        String constrained(@PathVariable @Positive int id, @Valid @BindForm Stock stock, BindingResult result) {
            return fields(result);
        }

        @PostMapping("/attribute/{id}")
        String attribute(@PathVariable @Positive int id, @Valid Stock stock, BindingResult result) {
            return fields(result);
        }

        @PostMapping("/optional/{id}")
        String optional(@PathVariable @Positive int id, @Valid @BindForm Optional<Stock> stock, BindingResult result) {
            return fields(result);
        }

        @PostMapping("/list")
        String list(@Valid @BindForm List<Stock> stocks, BindingResult result) {
            return fields(result) + result.hasFieldErrors("[0].*");
        }

        @PostMapping("/loaded/{doc}")
        String loaded(@ModelAttribute Doc doc) {
            return doc.title + doc.links;
        }

        @PostMapping("/session")
        String session(@BindForm Doc.Item item) {
            return item.toString();
        }

        private static String fields(BindingResult result) {
            return result.getFieldErrors().stream()
                    .map(FieldError::getField)
                    .toList()
                    .toString();
        }
    }

    @RestControllerAdvice
    static class Advice extends ResponseEntityExceptionHandler {
        @ExceptionHandler
        String anything(Exception failure) {
            return "failed: " + failure;
        }

        @ExceptionHandler
        String refused(RefusedPostException refusal) {
            return "refused with " + refusal.status();
        }
    }

    private static final MockMvc MVC = start();

    private static MockMvc start() {
        GenericWebApplicationContext context = new GenericWebApplicationContext(new MockServletContext());
        TestPropertySourceUtils.addInlinedPropertiesToEnvironment(context, "formbind.model-attributes=all");
        new AnnotatedBeanDefinitionReader(context).register(Web.class, Handlers.class, Advice.class);
        context.refresh();
        return MockMvcBuilders.webAppContextSetup(context).build();
    }

    private static String post(String path, MockHttpSession session, String... fields) throws Exception {
        // The builder's own methods differ between the versions of Spring.
        RequestBuilder builder = context -> {
            MockHttpServletRequest request = new MockHttpServletRequest(context, "POST", path);
            request.setSession(session);
            for (int i = 0; i < fields.length; i += 2) {
                request.addParameter(fields[i], fields[i + 1]);
            }
            return request;
        };
        return MVC.perform(builder).andReturn().getResponse().getContentAsString();
    }

    private static String post(String path, String... fields) throws Exception {
        return post(path, new MockHttpSession(), fields);
    }

    @ParameterizedTest
    @ValueSource(strings = {"it's", "a]b[", "\"q\"", "a.b", " "})
    void anErrorUnderAnOddKeyReachesEveryKindOfHandler(String key) throws Exception {
        for (String kind : List.of("plain", "constrained", "attribute", "optional")) {
            assertThat(post("/" + kind + "/1", "counts[0].Key", key, "counts[0].Value", "-1"))
                    .as(kind)
                    .isEqualTo("[counts[" + key + "]]");
        }
        assertThat(post("/list", "[0].counts[0].Key", key, "[0].counts[0].Value", "-1"))
                .isEqualTo("[[0].counts[" + key + "]]true");
    }

    @Test
    void aHandlerForRefusalsWinsOverWiderOnes() throws Exception {
        assertThat(post("/plain/1", "counts[0", "1")).isEqualTo("refused with 400");
    }

    @Test
    void aPathVariableOfTheAttributesNameLoadsIt() throws Exception {
        assertThat(post("/loaded/seven", "links[0].Key", "it's", "links[0].Value", "9"))
                .isEqualTo("seven{a=1, it's=9}");
    }

    @Test
    void aSessionAttributeThatAnotherControllerStoredIsFound() throws Exception {
        MockHttpSession session = new MockHttpSession();
        session.setAttribute("item", Doc.Item.of("kept", 1));
        assertThat(post("/session", session, "quantity", "2")).isEqualTo("kept2");
    }

    @Test
    void aThFieldTextBoxOnACollectionStaysAsTypedThroughRedisplays() {
        FormPage page = new Desk<Note>(
                new Note(new ArrayList<>(List.of("u", "v")), 1),
                "novalidate",
                "<input type=`text` th:field=`*{words}`><input bind:field=`*{count}`>") {}.asModelAttributeIn()
                .open();
        page.field("count").type("-1");
        page.submit().submit().field("words").assertShows("u,v");
        assertThat(page.errors()).hasSize(1);
    }

    public record Note(List<String> words, @Min(0) int count) implements Serializable {}
}
