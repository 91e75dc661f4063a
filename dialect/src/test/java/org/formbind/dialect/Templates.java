package org.formbind.dialect;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.springframework.context.MessageSource;
import org.springframework.util.StringUtils;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.templateresolver.StringTemplateResolver;

/** Renders a template with no web request. */
final class Templates {
    private final SpringTemplateEngine engine = new SpringTemplateEngine();

    Templates(FormbindDialect dialect) {
        StringTemplateResolver resolver = new StringTemplateResolver();
        resolver.setCacheable(true);
        engine.setTemplateResolver(resolver);
        engine.addDialect(dialect);
    }

    void setMessages(MessageSource messages) {
        engine.setTemplateEngineMessageSource(messages);
    }

    Document render(String template, Map<String, Object> model) {
        return Jsoup.parse(engine.process(template, new org.thymeleaf.context.Context(Locale.ENGLISH, model)));
    }

    /** The fields that the inputs of a page would post. */
    static Map<String, String[]> fieldsOf(Document page) {
        Map<String, String[]> fields = new LinkedHashMap<>();
        page.select("input:not([type=checkbox]), input[checked]")
                .forEach(input -> fields.merge(
                        input.attr("name"), new String[] {input.val()}, StringUtils::concatenateStringArrays));
        return fields;
    }
}
