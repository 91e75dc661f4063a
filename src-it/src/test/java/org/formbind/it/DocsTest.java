package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each example in the manual is an excerpt from a source that is run, and each link leads somewhere. */
class DocsTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern EXAMPLE = Pattern.compile("```(?:html|java|js)\\R(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\(([^)#]+)(?:#([^)]+))?\\)");

    @Test
    void everyExampleIsRun() throws IOException {
        StringBuilder sources = new StringBuilder();
        for (String folder : List.of(
                "binder/src/test/java", "src-it/src", "src-it/consumers", "demo-webapp/src", "benchmarks/src")) {
            for (Path source : files(folder, ".*\\.(java|html)")) {
                sources.append(squeezed(Files.readString(source)));
            }
        }
        List<String> examples = new ArrayList<>();
        for (Path page : pages()) {
            EXAMPLE.matcher(Files.readString(page)).results().forEach(example -> examples.add(example.group(1)));
        }
        assertThat(examples)
                .isNotEmpty()
                .filteredOn(example -> sources.indexOf(squeezed(example)) < 0)
                .isEmpty();
    }

    @Test
    void everyLinkLeadsToAPageAndAHeading() throws IOException {
        for (Path page : pages()) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = page.resolveSibling(link.group(1));
                assertThat(target).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readAllLines(target))
                            .map(line -> line.toLowerCase(Locale.ROOT)
                                    .replaceFirst("^#+ ", "#")
                                    .replace(' ', '-'))
                            .contains("#" + link.group(2));
                }
            }
        }
    }

    private static List<Path> pages() throws IOException {
        return Stream.concat(Stream.of(ROOT.resolve("README.md")), files("docs", ".*\\.md").stream())
                .toList();
    }

    private static List<Path> files(String folder, String names) throws IOException {
        try (Stream<Path> all = Files.walk(ROOT.resolve(folder))) {
            return all.filter(file -> file.getFileName().toString().matches(names))
                    .toList();
        }
    }

    private static String squeezed(String text) {
        return text.replaceAll("\\s+", "");
    }
}
