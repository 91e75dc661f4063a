package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.beans.PropertyEditor;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.formbind.internal.text.PropertyEditors;
import org.formbind.internal.web.OtherParametersValidator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.PropertyAccessException;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.beans.propertyeditors.CustomCollectionEditor;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.core.convert.support.ConfigurableConversionService;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DefaultBindingErrorProcessor;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.support.ByteArrayMultipartFileEditor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** One post goes to {@code @ModelAttribute} and to {@code @BindForm}, and both have to give the same. */
class BesideSpringTest {
    public static class Csv extends ArrayList<String> {}

    public record Picture(String file) {}

    public static class Place {
        private String city = "x";

        public String getCity() {
            return city;
        }

        public void setCity(String city) {
            this.city = city;
        }
    }

    public static class Form {
        private final List<String> held = new ArrayList<>(List.of("old"));
        private final Place[] places = {new Place()};
        private final Map<String, Object> set = new TreeMap<>();
        private boolean on = true;

        public List<String> getTags() {
            return held;
        }

        public Place getPlace() {
            return places[0];
        }

        public void setOn(boolean on) {
            this.on = on;
        }

        public void setCount(int count) {
            set.put("count", count);
        }

        public void setPassword(char[] password) {
            set.put("password", new String(password));
        }

        public void setData(byte[] data) {
            set.put("data", Arrays.toString(data));
        }

        public void setPath(Path path) {
            set.put("path", path);
        }

        public void setProperties(Properties properties) {
            set.put("properties", properties);
        }

        public void setZone(ZoneId zone) {
            set.put("zone", zone);
        }

        public void setCsv(Csv csv) {
            set.put("csv", csv);
        }

        public void setPicture(Picture picture) {
            set.put("picture", picture);
        }

        @Override
        public String toString() {
            return held + " " + places[0].city + " " + on + " " + set;
        }
    }

    record Named(@BindParam("shop-id") Long shopId, String name) {}

    interface Strict {}

    public record Grouped(@NotBlank(groups = Strict.class) String name) {}

    @RestController
    static class Both {
        Consumer<WebDataBinder> rules = binder -> {};

        @InitBinder
        void rules(WebDataBinder binder) {
            ConfigurableConversionService service = (ConfigurableConversionService) binder.getConversionService();
            service.addConverter(MultipartFile.class, Picture.class, file -> new Picture(file.getOriginalFilename()));
            service.addConverter(
                    String.class,
                    Csv.class,
                    text -> Arrays.stream(text.split(";", -1)).collect(Collectors.toCollection(Csv::new)));
            rules.accept(binder);
        }

        @PostMapping("/form/spring")
        String spring(@Valid @ModelAttribute Form form, BindingResult result) {
            return told(form, result);
        }

        @PostMapping("/form/ours")
        String ours(@Valid @BindForm Form form, BindingResult result) {
            return told(form, result);
        }

        @PostMapping("/named/{shop-id}/spring")
        String spring(@ModelAttribute Named named) {
            return named.toString();
        }

        @PostMapping("/named/{shop-id}/ours")
        String ours(@BindForm Named named) {
            return named.toString();
        }

        @Validated(Strict.class)
        @PostMapping("/grouped/spring")
        String spring(@NotNull @Valid @ModelAttribute Grouped grouped, BindingResult result) {
            return told(grouped, result);
        }

        @Validated(Strict.class)
        @PostMapping("/grouped/ours")
        String ours(@NotNull @Valid @BindForm Grouped grouped, BindingResult result) {
            return told(grouped, result);
        }

        private static String told(Object form, BindingResult result) {
            return form + " "
                    + result.getAllErrors().stream()
                            .map(error ->
                                    (error instanceof FieldError field ? field.getField() : "") + ":" + error.getCode())
                            .toList();
        }
    }

    @RestController
    static class NotFound {
        @ModelAttribute("form")
        Optional<Form> load() {
            return Optional.empty();
        }

        @PostMapping("/spring")
        String spring(@ModelAttribute("form") Optional<Form> form) {
            return form.toString();
        }

        @PostMapping("/ours")
        String ours(@BindForm("form") Optional<Form> form, BindingResult result) {
            return form.toString();
        }
    }

    private final Both both = new Both();

    private void assertBoth(String path, String query, String expected) throws Exception {
        assertThat(List.of(Web.post(both, path + "/spring", query), Web.post(both, path + "/ours", query)))
                .containsOnly("200 " + expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tags[0]=new       | [new] x true {}
            place.city=Oslo   | [old] Oslo true {}
            password=secret   | [old] x true {password=secret}
            data=hi           | [old] x true {data=[104, 105]}
            data=1,2          | [old] x true {data=[1, 2]}
            path=/srv/x       | [old] x true {path=/srv/x}
            properties=a=b    | [old] x true {properties={a=b}}
            zone=Europe/Oslo  | [old] x true {zone=Europe/Oslo}
            csv=a;b           | [old] x true {csv=[a, b]}
            form.x=1&count=2  | [old] x true {count=2}
            """)
    void whatSpringReadsIsRead(String query, String expected) throws Exception {
        assertBoth("/form", query, expected + " []");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            data    | {data=[104, 105]}
            picture | {picture=Picture[file=a.txt]}
            """)
    void anUploadGoesThroughEditorsAndConverters(String field, String expected) throws Exception {
        both.rules = binder -> binder.registerCustomEditor(byte[].class, new ByteArrayMultipartFileEditor());
        for (String path : List.of("/form/spring", "/form/ours")) {
            assertThat(Web.send(
                            both,
                            MockMvcRequestBuilders.multipart(path)
                                    .file(new MockMultipartFile(field, "a.txt", null, new byte[] {104, 105}))))
                    .isEqualTo("200 [old] x true " + expected + " []");
        }
    }

    @Test
    void directFieldAccess() throws Exception {
        both.rules = WebDataBinder::initDirectFieldAccess;
        assertBoth("/form", "held[0]=new&count=1", "[new] x true {} []");
    }

    @Test
    void anEditorForAWholeCollectionGetsAllItsValues() throws Exception {
        both.rules = binder -> binder.registerCustomEditor(Csv.class, new CustomCollectionEditor(Csv.class) {
            @Override
            protected Object convertElement(Object element) {
                return "<" + element + ">";
            }
        });

        assertBoth("/form", "csv=a&csv=b", "[old] x true {csv=[<a>, <b>]} []");
        assertBoth("/form", "csv=a,b", "[old] x true {csv=[<a,b>]} []");
    }

    @Test
    void anErrorProcessorHearsOfRequiredFields() throws Exception {
        both.rules = binder -> {
            binder.setRequiredFields("count", "zone");
            binder.setBindingErrorProcessor(new DefaultBindingErrorProcessor() {
                @Override
                public void processMissingFieldError(String field, BindingResult result) {
                    result.addError(new FieldError("form", field, null, true, new String[] {"own"}, null, null));
                }
            });
        };

        assertBoth("/form", "count=", "[old] x true {} [count:own, zone:own]");
    }

    @Test
    void prefixesOfTheApplicationsOwn() throws Exception {
        both.rules = binder -> {
            binder.setFieldMarkerPrefix("box_");
            binder.setFieldDefaultPrefix("else_");
        };
        assertBoth("/form", "box_on=1&else_count=3", "[old] x false {count=3} []");
        assertBoth("/form", "_on=1&!count=3", "[old] x true {} []");
    }

    @Test
    void anErrorProcessorOfTheApplicationsOwn() throws Exception {
        both.rules = binder -> binder.setBindingErrorProcessor(new DefaultBindingErrorProcessor() {
            @Override
            public void processPropertyAccessException(PropertyAccessException thrown, BindingResult result) {
                result.addError(
                        new FieldError("form", thrown.getPropertyName(), null, true, new String[] {"own"}, null, null));
            }
        });
        assertBoth("/form", "count=x", "[old] x true {} [count:own]");
    }

    @Test
    void aNameResolverOfTheApplicationsOwn() throws Exception {
        both.rules = binder ->
                binder.setNameResolver(parameter -> parameter.getParameterType() == String.class ? "title" : "shop-id");
        assertBoth("/named/7", "title=a", "Named[shopId=7, name=a]");
    }

    @Test
    void aValidatorsOwnCheckRunsUnlessItIsExcluded() throws Exception {
        SpringValidatorAdapter extra =
                new SpringValidatorAdapter(
                        Validation.buildDefaultValidatorFactory().getValidator()) {
                    @Override
                    public void validate(Object target, Errors errors) {
                        errors.reject("rule");
                    }
                };
        both.rules = binder -> binder.setValidator(extra);
        assertBoth("/form", "x=", "[old] x true {} [:rule]");
        both.rules = both.rules.andThen(binder -> binder.setExcludedValidators(extra::equals));
        assertBoth("/form", "x=", "[old] x true {} []");
    }

    @Test
    void aMethodsGroupsApply() throws Exception {
        assertBoth("/grouped", "name=", "Grouped[name=] [name:NotBlank]");
    }

    @Test
    void aPathVariableFillsItsPropertyBesideAnyBody() throws Exception {
        assertBoth("/named/7", "name=a", "Named[shopId=7, name=a]");
        assertThat(List.of(
                        Web.post(both, "/named/7/ours", "{\"name\":\"a\"}"),
                        Web.post(both, "/named/7/ours", "named.name=a")))
                .containsOnly("200 Named[shopId=7, name=a]");
    }

    @Test
    void aLoaderThatFindsNothingIsSeen() throws Exception {
        assertThat(List.of(
                        Web.post(new NotFound(), "/spring", "count=1"), Web.post(new NotFound(), "/ours", "count=1")))
                .containsOnly("200 Optional.empty");
    }

    /** Spring throws in these cases, which is a 500. */
    @Test
    void theBindersOwnLimitsAreRefusalsOrErrors() throws Exception {
        both.rules = binder -> binder.setIgnoreUnknownFields(false);
        assertThat(Web.post(both, "/form/ours", "place.town=a")).isEqualTo("400 The field \"place.town\" is unknown.");
        both.rules = binder -> binder.setAutoGrowCollectionLimit(2);
        assertThat(Web.post(both, "/form/ours", "tags[1]=a&tags[2]=b"))
                .isEqualTo("413 \"tags\" has more than 2 rows. The limit is the binder's autoGrowCollectionLimit.");
        both.rules = binder -> binder.setAutoGrowNestedPaths(false);
        assertThat(Web.post(both, "/form/ours", "tags[1]=a"))
                .isEqualTo("200 [old] x true {} [tags[1]:methodInvocation]");
        both.rules = both.rules.andThen(binder -> binder.setIgnoreInvalidFields(true));
        assertThat(Web.post(both, "/form/ours", "tags[1]=a")).isEqualTo("200 [old] x true {} []");
    }

    /** Where Spring's fields cannot be read, as for this registry, every field is looked up. */
    @Test
    void editorsAreFoundInARegistryThatCannotBeLookedInto() {
        PropertyEditor trimming = new StringTrimmerEditor(true);
        PropertyEditors editors = PropertyEditors.of(new PropertyEditorRegistry() {
            @Override
            public void registerCustomEditor(Class<?> type, PropertyEditor editor) {}

            @Override
            public void registerCustomEditor(Class<?> type, String path, PropertyEditor editor) {}

            @Override
            public PropertyEditor findCustomEditor(Class<?> type, String path) {
                return "lines[1].sku".equals(path) ? trimming : null;
            }
        });
        assertThat(editors.dependOnSubscripts()).isTrue();
        assertThat(editors.find(String.class, "lines[1].sku")).isSameAs(trimming);
        assertThat(editors.find(String.class, "lines[0].sku")).isNull();
    }

    @Test
    void anAdapterWithNoValidatorIsLeftAsItIs() {
        RequestMappingHandlerAdapter adapter = new RequestMappingHandlerAdapter();
        OtherParametersValidator.install(adapter);
        assertThat(ReflectionTestUtils.getField(adapter, "methodValidator")).isNull();
    }
}
