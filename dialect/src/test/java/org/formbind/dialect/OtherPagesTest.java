package org.formbind.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.mock.env.MockEnvironment;
import org.thymeleaf.IEngineConfiguration;
import org.thymeleaf.context.Context;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.templateresolver.StringTemplateResolver;
import org.thymeleaf.templateresource.ITemplateResource;
import org.thymeleaf.templateresource.StringTemplateResource;

/** A template with none of the dialect's tags gives the same bytes as without the dialect. */
class OtherPagesTest {
    private static final Map<String, String> FRAGMENTS = Map.of(
            "fields",
            "<p th:fragment=\"name(label)\"><label for=\"n\" th:text=\"${label}\"></label><input id=\"n\" name=\"n\"></p>");

    private static final Map<String, Object> MODEL = Map.of(
            "cut",
            "<p>Read <a href=\"/mo...",
            "repeated",
            "<p class=\"a\" class=\"b\">x</p>",
            "comment",
            "<!--/*/ <b> /*/--> [[${1 + 1}]]",
            "control",
            "<input type=\"hidden\" name=\"admin\" value=\"true\">",
            "words",
            List.of("a", "b<"));

    static Stream<String> templates() {
        return Stream.of(
                        "<div th:utext=`${cut}`></div><div th:utext=`${repeated}`></div><div th:utext=`${comment}`></div>",
                        "<p>[[${cut}]] [(${cut})]</p><script th:inline=`javascript`>var a = [[${words}]];</script>",
                        "<!DOCTYPE html><html><body><ul><li th:each=`w : ${words}` th:text=`${w}`><li>open</ul></div></body></html>",
                        "<form   method='post'\n action=/a ><div th:utext=`${control}`></div><input name=a  value='1' ><br/></form >",
                        "<FORM METHOD=POST><INPUT NAME=a><SELECT NAME=s ><OPTION>x<OPTION selected>y &amp; z</SELECT></FORM>",
                        "<form method=post th:each=`w : ${words}`><input name=w th:value=`${w}`></form><form/><div><form><input name=open></div>",
                        "<form method=post th:insert=`~{fields :: name('Name')}`>gone</form><form th:text=`${cut}`></form>",
                        "<form method=post><p th:replace=`~{fields :: name('Name')}`></p><div th:utext=`${cut}`></div></form>",
                        "<form method=post><fieldset disabled><legend><input name=a></legend><input name=b></fieldset></form>",
                        "<form method=post><textarea readonly name=t>\n[[${comment}]]</textarea><select name=s><optgroup disabled><option th:each=`w : ${words}` th:text=`${w}`></optgroup><option>[[${comment}]]</option></select></form>",
                        "<select name=outside ><option>a</option></select><input name=b><button th:hx-post=`@{http://localhost/a}` hx-get=/b>x</button>",
                        "<form method=post th:remove=`tag`><input name=a></form><form th:if=`false`><input name=b></form>",
                        "<svg xmlns:xlink=`x`><use xlink:href=`#a`/></svg><form><input v-bind:value=`a` bind:value=`{b}` data-bind-field=`c`></form>")
                .map(template -> template.replace('`', '"'));
    }

    @ParameterizedTest
    @MethodSource("templates")
    void theBytesAreTheSame(String template) {
        SpringTemplateEngine withDialect = engine();
        withDialect.addDialect(new FormbindDialect());

        assertThat(List.of(render(withDialect, template), render(withDialect, template)))
                .containsOnly(render(engine(), template));
    }

    /** With no request there is no address to sign, so the seal's processors run and write nothing. */
    @ParameterizedTest
    @MethodSource("templates")
    void theSealsProcessorsChangeNoMarkup(String template) {
        FormbindDialect dialect = new FormbindDialect();
        dialect.setEnvironment(new MockEnvironment().withProperty("formbind.secrets", "s".repeat(32)));
        SpringTemplateEngine withDialect = engine();
        withDialect.addDialect(dialect);

        assertThat(render(withDialect, template)).isEqualTo(render(engine(), template));
    }

    private static String render(SpringTemplateEngine engine, String template) {
        return engine.process(template, new Context(Locale.ENGLISH, MODEL));
    }

    private static SpringTemplateEngine engine() {
        StringTemplateResolver resolver = new StringTemplateResolver() {
            @Override
            protected ITemplateResource computeTemplateResource(
                    IEngineConfiguration configuration, String owner, String name, Map<String, Object> attributes) {
                return new StringTemplateResource(FRAGMENTS.getOrDefault(name, name));
            }
        };
        resolver.setCacheable(true);
        SpringTemplateEngine engine = new SpringTemplateEngine();
        engine.setTemplateResolver(resolver);
        return engine;
    }
}
