package org.formbind.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.rendercontext.FieldView;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.text.BuiltInMessages;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.beans.factory.aot.AotServices;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;

/** What templates, styles and scripts are written against. Nothing is ever taken out of these lists. */
class PromisesTest {
    record Line(@NotBlank String sku) {}

    record Shop(
            String name,
            List<Line> lines,
            Map<String, Boolean> flags,
            Map.Entry<String, String> best,
            Set<DayOfWeek> days,
            Map<String, Set<DayOfWeek>> matrix,
            Line first) {}

    private static String resource(String name) throws IOException {
        return new ClassPathResource(name).getContentAsString(StandardCharsets.UTF_8);
    }

    @Test
    void classesIdsAndButtons() {
        Shop shop = shop();
        BindingResult result = new BeanPropertyBindingResult(shop, "shop");
        result.addError(new FieldError("shop", "name", "Wrong"));
        Document page = new Templates(new FormbindDialect())
                .render(
                        "<form th:object='${shop}'><bind:summary/><bind:editor editable/><bind:checkboxes field='*{days}'/><bind:checkboxes field='*{matrix}'/></form>",
                        result.getModel());
        assertThat(page.select("[class]").stream().flatMap(element -> element.classNames().stream()))
                .contains(
                        "bind-bean",
                        "bind-list",
                        "bind-dictionary",
                        "bind-entry",
                        "bind-checkboxes",
                        "bind-matrix",
                        "bind-row",
                        "bind-field",
                        "bind-options",
                        "bind-option",
                        "bind-actions",
                        "bind-add",
                        "bind-remove",
                        "bind-up",
                        "bind-down",
                        "bind-error",
                        "bind-summary");
        assertThat(page.select("[id]").eachAttr("id"))
                .contains(
                        "shop-name",
                        "shop-name--errors",
                        "shop-lines-0-sku",
                        "shop-flags-0-key",
                        "shop-flags-0-value",
                        "shop-days--2");
        assertThat(page.select("button").eachAttr("value"))
                .contains("add:lines", "remove:lines[0]", "up:lines[0]", "down:lines[0]");
    }

    @Test
    void tags() throws IOException {
        assertThat(Jsoup.parse(resource("org/formbind/dialect/Formbind-Dialect.xml"), Parser.xmlParser())
                        .select("[name]")
                        .eachAttr("name"))
                .contains(
                        "editor",
                        "dictionary",
                        "list",
                        "checkboxes",
                        "summary",
                        "script",
                        "content",
                        "field",
                        "for",
                        "errors",
                        "add",
                        "remove",
                        "move",
                        "merge",
                        "theme",
                        "options",
                        "allow",
                        "address",
                        "label",
                        "optional",
                        "copy",
                        "refresh",
                        "live",
                        "confirm-leave");
    }

    @Test
    void classesOfTablesCopiesAndHelp() {
        StaticMessageSource messages = new StaticMessageSource();
        messages.addMessage("sku.help", Locale.ENGLISH, "As on the box");
        Templates templates = new Templates(new FormbindDialect());
        templates.setMessages(messages);
        Document page = templates.render(
                "<form th:object='${shop}'><bind:list field='*{lines}' copyable required/><bind:list field='*{lines}' layout='table'/></form>",
                Map.of("shop", shop()));
        assertThat(page.select("[class]").stream().flatMap(element -> element.classNames().stream()))
                .contains("bind-table", "bind-copy", "bind-help", "bind-required");
        assertThat(page.select("button").eachAttr("value")).contains("copy:lines[0]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
    field='*{name}' label='Own'; label:contains(Own)
    properties='name'; form > .bind-bean:not(:has(.bind-list))
    field='*{lines}' layout='table'; table
    field='*{name}' textarea; textarea
    field='*{name}' radios options='${days}'; [type=radio]
    properties='first' optional='first'; [name='first.@optional']
    field='*{days}' options='${days}' option-label='length'; label:containsOwn(6)
    field='*{flags}' keys='${days}'; [value=MONDAY]
    field='*{lines}' editable; .bind-remove
    field='*{lines}' copyable; .bind-copy
    field='*{name}' readonly; input[readonly]
    field='*{name}' disabled; fieldset[disabled]
    field='*{name}' required autofocus; input[required][autofocus]
    field='*{name}' form='other'; input[name=name][form=other]
    """)
    void attributesOfTheEditors(String attributes, String effect) {
        assertThat(editor(attributes).select(effect)).isNotEmpty();
        assertThat(editor("").select(effect)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type",
                "placeholder",
                "autocomplete",
                "inputmode",
                "enterkeyhint",
                "list",
                "min",
                "max",
                "step",
                "minlength",
                "maxlength",
                "pattern",
                "size",
                "rows",
                "cols",
                "wrap",
                "accept",
                "capture"
            })
    void attributesThatAnEditorHandsToItsControls(String name) {
        assertThat(editor("field='*{name}' " + name + "='7'")
                        .selectFirst("[name=name]")
                        .attr(name))
                .isEqualTo("7");
    }

    private static Document editor(String attributes) {
        return new Templates(new FormbindDialect())
                .render(
                        "<form th:object='${shop}'><bind:editor " + attributes + "/></form>",
                        Map.of("shop", shop(), "days", List.of("MONDAY")));
    }

    private static Shop shop() {
        return new Shop(
                "",
                List.of(new Line("")),
                Map.of("a", true),
                Map.entry("k", "v"),
                Set.of(),
                Map.of("a", Set.of()),
                null);
    }

    @Test
    void errorCodes() {
        assertThat(Arrays.stream(ErrorCode.values()).map(ErrorCode::code))
                .contains(
                        "typeMismatch",
                        "required",
                        "missingKey",
                        "duplicateKey",
                        "unknownId",
                        "methodInvocation",
                        "conflict");
        assertThat(FormResult.UNSAVED).isEqualTo("formbind.unsaved");
    }

    @ParameterizedTest
    @ValueSource(strings = {"add.kind", "yes", "no", "file.again", "expired"})
    void wordsThatOnlySomePagesHave(String code) {
        assertThat(BuiltInMessages.ENGLISH.get(code)).isNotBlank();
    }

    @Test
    void everySettingHasMetadata() throws IOException {
        StringBuilder metadata = new StringBuilder();
        for (Resource file : new PathMatchingResourcePatternResolver()
                .getResources("classpath*:META-INF/spring-configuration-metadata.json")) {
            metadata.append(file.getContentAsString(StandardCharsets.UTF_8));
        }
        assertThat(Pattern.compile("\"name\": \"formbind\\.([\\w.-]+)\"")
                        .matcher(metadata)
                        .results()
                        .map(found -> found.group(1)))
                .contains(
                        "prefix",
                        "theme",
                        "secrets",
                        "sealed",
                        "merge",
                        "model-attributes",
                        "translate",
                        "markup",
                        "entities",
                        "limits.fields",
                        "limits.rows",
                        "limits.depth",
                        "limits.name-length",
                        "limits.json-size",
                        "limits.errors");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "add", "remove", "up", "down", "key", "value", "blank", "none", "added", "removed", "moved", "copy",
                "failed", "unsaved"
            })
    void eachWordCanBeOverridden(String code) {
        StaticMessageSource messages = new StaticMessageSource();
        messages.addMessage("formbind." + code, Locale.ENGLISH, "OWN");
        Templates templates = new Templates(new FormbindDialect());
        templates.setMessages(messages);
        record Form(Map<String, DayOfWeek> days) {}
        assertThat(templates
                        .render(
                                "<bind:script/><bind:editor field='${form}' editable copyable/><bind:editor field='${form}'/>",
                                Map.of("form", new Form(Map.of("", DayOfWeek.MONDAY))))
                        .html())
                .contains("OWN");
    }

    @Test
    void nativeImagesGetTheScriptAndWhatTemplatesReflectOn() {
        RuntimeHints hints = new RuntimeHints();
        AotServices.factories().load(RuntimeHintsRegistrar.class).stream()
                .filter(registrar -> registrar.getClass().getName().startsWith("org.formbind."))
                .forEach(registrar -> registrar.registerHints(hints, null));
        assertThat(RuntimeHintsPredicates.resource().forResource("org/formbind/internal/script/rows.js"))
                .accepts(hints);
        assertThat(RuntimeHintsPredicates.reflection()
                        .onMethod(FieldView.class, "getLabel")
                        .invoke())
                .accepts(hints);
    }
}
