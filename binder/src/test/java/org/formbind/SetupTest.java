package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.List;
import org.formbind.error.FormSetupException;
import org.formbind.internal.aot.FormHints;
import org.formbind.internal.result.FormResult;
import org.formbind.web.FormbindConfigurer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.aot.generate.ClassNameGenerator;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.OverridingClassLoader;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.javapoet.ClassName;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockPart;
import org.springframework.mock.web.MockServletContext;
import org.springframework.test.context.support.TestPropertySourceUtils;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;

class SetupTest {
    @RestController
    static class Sealing {
        @PostMapping("/")
        String save(@BindForm(sealed = true) Shop shop) {
            return "saved";
        }
    }

    @RestController
    static class Open {
        @PostMapping("/open")
        String open(@BindForm(sealed = false) Shop shop) {
            return shop.name;
        }

        @PostMapping("/usual")
        String usual(@BindForm Shop shop) {
            return shop.name;
        }

        @GetMapping("/search")
        String search(Shop.Address address) {
            return address.city();
        }

        @PostMapping("/files")
        String files(@BindForm(sealed = false) List<MultipartFile> files, BindingResult result) throws IOException {
            ((FormResult) result).setTarget(null);
            new ObjectOutputStream(OutputStream.nullOutputStream()).writeObject(result);
            return files.size() + " files";
        }
    }

    /** It calls no {@code WebMvcConfigurer}. */
    @Configuration
    static class Bare extends WebMvcConfigurationSupport {
        @Bean
        FormbindConfigurer formbind() {
            return new FormbindConfigurer();
        }
    }

    static MockMvc start(Object controller, String... settings) {
        GenericWebApplicationContext context = new GenericWebApplicationContext(new MockServletContext());
        TestPropertySourceUtils.addInlinedPropertiesToEnvironment(context, settings);
        new AnnotatedBeanDefinitionReader(context).register(Bare.class);
        context.getBeanFactory().registerSingleton("controller", controller);
        context.refresh();
        return MockMvcBuilders.webAppContextSetup(context).build();
    }

    static String answer(MockMvc mvc, RequestBuilder request) throws Exception {
        MockHttpServletResponse response = mvc.perform(request).andReturn().getResponse();
        return response.getStatus() + " " + response.getContentAsString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            formbind.sealed=true           | formbind.sealed is on, and there is no secret to sign with. Set formbind.secrets to a random text
            formbind.secrets=short         | Secret 1 of formbind.secrets has only 5 characters. Set formbind.secrets to a random text
            formbind.model-attributes=some | formbind.model-attributes must be tagged, all or none, not "some".
            formbind.merge=false           | is sealed, and there is no secret to sign with. Set formbind.secrets to a random text
            """)
    void aSettingThatCannotWorkFailsAtStartUp(String setting, String message) {
        assertThat(NestedExceptionUtils.getMostSpecificCause(catchThrowable(() -> start(new Sealing(), setting))))
                .isInstanceOf(FormSetupException.class)
                .hasMessageContaining(message);
    }

    @Test
    void sealsWorkWithNoBootAndNoConfigurerCallbacks() throws Exception {
        MockMvc mvc = start(new Open(), "formbind.sealed=true", "formbind.secrets=" + "s".repeat(32));
        assertThat(answer(mvc, MockMvcRequestBuilders.post("/usual").param("name", "a")))
                .isEqualTo(
                        "400 The field _formbind.page is missing, and this form must be posted from its page. Nothing was saved.");
        assertThat(answer(mvc, MockMvcRequestBuilders.post("/open").param("NAME", "a")))
                .isEqualTo("200 a");
        assertThat(answer(mvc, MockMvcRequestBuilders.get("/search?city=Oslo&zip=1")))
                .isEqualTo("200 Oslo");
    }

    @Test
    void aListOfFilesIsFormbindsAndItsOutcomeCanBeSerialized() throws Exception {
        assertThat(answer(
                        start(new Open()),
                        MockMvcRequestBuilders.multipart("/files").part(new MockPart("files", "a.txt", new byte[1]))))
                .isEqualTo("200 1 files");
    }

    @Test
    void aBodyOfUnknownLengthAndTypeIsRefused() throws Exception {
        RequestBuilder chunked = context -> {
            MockHttpServletRequest request = new MockHttpServletRequest(context, "POST", "/usual") {
                @Override
                public long getContentLengthLong() {
                    return -1;
                }
            };
            request.setContentType("application/xml");
            request.setContent(new byte[] {'<'});
            return request;
        };
        assertThat(answer(start(new Open()), chunked)).startsWith("415");
    }

    @Test
    void nativeImagesGetHintsForEveryDepth() {
        DefaultListableBeanFactory beans = new DefaultListableBeanFactory();
        beans.registerBeanDefinition("controller", new RootBeanDefinition(Open.class));
        DefaultGenerationContext generation = new DefaultGenerationContext(
                new ClassNameGenerator(ClassName.get("x", "Y")), new InMemoryGeneratedFiles());
        new FormHints().processAheadOfTime(beans).applyTo(generation, null);
        RuntimeHints hints = generation.getRuntimeHints();
        assertThat(RuntimeHintsPredicates.reflection().onField(Shop.Line.class, "sku"))
                .accepts(hints);
        assertThat(RuntimeHintsPredicates.reflection()
                        .onMethod(Shop.Address.class, "city")
                        .invoke())
                .accepts(hints);
        assertThat(RuntimeHintsPredicates.reflection().onField(StringTrimmerEditor.class, "charsToDelete"))
                .accepts(hints);
        assertThat(RuntimeHintsPredicates.resource().forResource("org/formbind/internal/text/messages_de.properties"))
                .accepts(hints);
        assertThat(RuntimeHintsPredicates.reflection().onType(BindingResult.class))
                .rejects(hints);
    }

    public static class Box<T> {
        public T content;
    }

    public static class Thing {
        public String name;
    }

    @Test
    void aClassThatIsLoadedAnewHasShapesOfItsOwn() throws Exception {
        ClassLoader restarted = new OverridingClassLoader(getClass().getClassLoader()) {
            @Override
            protected boolean isEligibleForOverriding(String name) {
                return name.equals(Thing.class.getName()) || name.equals(SetupTest.class.getName());
            }
        };
        for (Class<?> thing : List.of(Thing.class, restarted.loadClass(Thing.class.getName()))) {
            ParameterizedTypeReference<Box<?>> type = ParameterizedTypeReference.forType(
                    ResolvableType.forClassWithGenerics(Box.class, thing).getType());
            assertThat(Posts.BINDER.bind(Posts.fields("content.name=a"), type).value().content)
                    .isInstanceOf(thing);
        }
    }
}
