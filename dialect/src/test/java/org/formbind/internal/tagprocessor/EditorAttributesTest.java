package org.formbind.internal.tagprocessor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EditorAttributesTest {
    @Test
    void theReferenceListsExactlyTheseAttributes() throws IOException {
        String table = Files.readString(Path.of("../docs/reference.md"))
                .split("## Attributes of the editors", -1)[1]
                .split("## ", -1)[0];
        assertThat(table.lines()
                        .filter(line -> line.startsWith("| `"))
                        .flatMap(line -> Stream.of(
                                line.split("\\|", -1)[1].replaceAll("[` ]", "").split(",", -1))))
                .containsExactlyInAnyOrderElementsOf(EditorAttributes.ALL);
    }

    @Test
    void soDoesTheDescriptionForIdes() throws IOException {
        String xml = Files.readString(Path.of("src/main/resources/org/formbind/dialect/Formbind-Dialect.xml"));
        assertThat(xml.split("Attributes: ", -1)[1].split("\\.", -1)[0].split(", ", -1))
                .containsExactlyInAnyOrderElementsOf(EditorAttributes.ALL);
    }
}
