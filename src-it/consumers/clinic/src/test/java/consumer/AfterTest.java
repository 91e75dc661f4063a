package consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.TestPropertySource;

/** The same templates with {@code bind:field} for each {@code th:field}. */
@TestPropertySource(properties = "spring.thymeleaf.prefix=file:target/replaced/")
class AfterTest extends ClinicTests {
    @BeforeAll
    static void searchAndReplace() throws IOException {
        Path replaced = Files.createDirectories(Path.of("target/replaced"));
        try (Stream<Path> templates = Files.list(Path.of("src/test/resources/templates"))) {
            for (Path template : templates.toList()) {
                Files.writeString(
                        replaced.resolve(template.getFileName()),
                        Files.readString(template).replace("th:field", "bind:field"));
            }
        }
    }

    @Test
    void thePageIsFormbinds() {
        assertThat(open().html().asXml()).contains("_formbind.page");
    }
}
