package org.formbind.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.engine.ElementName;
import org.thymeleaf.processor.element.IElementProcessor;

class DescriptionTest {
    @Test
    void theXmlForIdesNamesEveryTag() throws IOException {
        Element described = Jsoup.parse(
                        new ClassPathResource("Formbind-Dialect.xml", FormbindDialect.class)
                                .getContentAsString(StandardCharsets.UTF_8),
                        Parser.xmlParser())
                .child(0);
        FormbindDialect dialect = new FormbindDialect();
        assertThat(described.attr("class") + " " + described.attr("prefix"))
                .isEqualTo(FormbindDialect.class.getName() + " " + dialect.getPrefix());
        assertThat(described.children())
                .extracting(tag -> tag.tagName() + " " + tag.attr("name"))
                .containsExactlyInAnyOrderElementsOf(dialect.getProcessors("bind").stream()
                        .map(IElementProcessor.class::cast)
                        .map(DescriptionTest::describe)
                        .filter(tag -> tag.contains(" ") && !tag.contains(" internal-"))
                        .distinct()
                        .toList());
    }

    private static String describe(IElementProcessor processor) {
        if (processor.getMatchingAttributeName() != null) {
            AttributeName name = processor.getMatchingAttributeName().getMatchingAttributeName();
            return name != null && "bind".equals(name.getPrefix())
                    ? "attribute-processor " + name.getAttributeName()
                    : "";
        }
        ElementName name = processor.getMatchingElementName().getMatchingElementName();
        return name != null && "bind".equals(name.getPrefix()) ? "element-processor " + name.getElementName() : "";
    }
}
