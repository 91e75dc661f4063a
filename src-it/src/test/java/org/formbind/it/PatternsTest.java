package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.formbind.dynamic.DynamicField;
import org.formbind.dynamic.DynamicForm;
import org.formbind.it.app.Desk;
import org.formbind.it.browser.Chromium;
import org.junit.jupiter.api.Test;

/** A {@code pattern} attribute must let through in a browser just what its Java pattern does on the server. */
class PatternsTest {
    private static final List<String> PIECES = List.of(
            "a", "b", "1", "-", ".", "*", "+", "?", "{2}", "{1,2}", "{", "}", "|", "^", "$", "(", "(?:", "(?=", "(?!",
            "(?i)", ")", "[", "[^", "]", "[a-c]", "&", "&&", "/", "#", "é", "\\d", "\\w", "\\W", "\\s", "\\b", "\\-",
            "\\.", "\\\\", "\\]", "\\#");
    private static final List<String> CHARACTERS =
            List.of("a", "b", "c", "A", "1", "-", ".", "&", "/", "#", "é", " ", "]", "}", "\\", "^");

    /** A browser ignores such a pattern as a whole, which leaves the check to the server. */
    private static final Pattern REPEATED_LOOKAHEAD = Pattern.compile("\\(\\?[=!].*\\)[*+?{]");

    @Test
    void aBrowserAndTheServerAgreeOnEveryPatternThatIsRendered() {
        Random random = new Random(20301231);
        List<String> patterns = Stream.generate(() -> any(PIECES, 7, random))
                .filter(PatternsTest::compiles)
                .filter(pattern -> !REPEATED_LOOKAHEAD.matcher(pattern).find())
                .distinct()
                .limit(3_000)
                .toList();
        List<String> texts = Stream.concat(
                        CHARACTERS.stream(),
                        Stream.generate(() -> any(CHARACTERS, 3, random)).limit(200))
                .distinct()
                .toList();
        DynamicForm form = DynamicForm.of(IntStream.range(0, patterns.size())
                .mapToObj(i -> DynamicField.of("f" + i, String.class).pattern(patterns.get(i)))
                .toList());
        Chromium.open(new Desk<DynamicForm>(form, "<bind:editor/>") {}.url());

        @SuppressWarnings("unchecked") // The script returns texts by name.
        Map<String, List<String>> accepted =
                (Map<String, List<String>>) Chromium.driver().executeScript("""
                const accepted = {};
                for (const control of document.querySelectorAll("[pattern]")) {
                  const pattern = new RegExp("^(?:" + control.pattern + ")$", "v");
                  accepted[control.name] = arguments[0].filter((text) => pattern.test(text));
                }
                return accepted;""", texts);

        assertThat(accepted).hasSizeBetween(patterns.size() / 2, patterns.size() - 1);
        accepted.forEach((name, inBrowser) -> {
            String pattern = patterns.get(Integer.parseInt(name.substring(1)));
            assertThat(inBrowser)
                    .as(pattern)
                    .isEqualTo(texts.stream()
                            .filter(Pattern.compile(pattern).asMatchPredicate())
                            .toList());
        });
    }

    private static String any(List<String> pieces, int most, Random random) {
        return random.ints(1 + random.nextInt(most), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
    }

    private static boolean compiles(String pattern) {
        try {
            Pattern.compile(pattern);
            return true;
        } catch (PatternSyntaxException e) {
            return false;
        }
    }
}
