package org.formbind.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.formbind.internal.name.NameScanner;
import org.formbind.limit.Limits;
import org.junit.jupiter.api.Test;

/** The builder takes shortcuts. It must find what the scanner finds when that reads each name from its start. */
class FieldTreeBuilderTest {
    private static final List<String> SEGMENTS =
            List.of(".a", "[a]", ".0", "[0]", "[1]", "['a']", "[]", ".", "[", "[a");

    @Test
    void eachNameLeadsToTheFieldThatTheScannerFinds() {
        Random random = new Random(11);
        for (int round = 0; round < 10_000; round++) {
            PostedField root = new PostedField("", PostedField.Syntax.MEMBER);
            FieldTreeBuilder builder = new FieldTreeBuilder(root, new LimitCounter(Limits.defaults()));
            List<String> names = similarNames(random);
            for (String name : names) {
                PostedField opened = random.nextBoolean() ? builder.open(name, 0) : builder.open('_' + name, 1);
                assertThat(opened)
                        .as("%s in %s", name, names)
                        .isSameAs(NameScanner.follow(name, root, PostedField::child));
            }
        }
    }

    @Test
    void aNameThatBeginsWithADotIsMalformedAfterThatMemberToo() {
        FieldTreeBuilder builder = new FieldTreeBuilder(
                new PostedField("", PostedField.Syntax.MEMBER), new LimitCounter(Limits.defaults()));
        assertThat(builder.open("sku", 0)).isNotNull();
        assertThat(builder.open(".sku", 0)).isNull();
    }

    /** Each name differs from the one before it in up to two segments. */
    private static List<String> similarNames(Random random) {
        List<String> segments = new ArrayList<>(List.of("a", "[0]", ".a", ".a"));
        List<String> names = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            for (int changes = random.nextInt(3); changes > 0; changes--) {
                int at = 1 + random.nextInt(segments.size() - 1);
                segments.set(at, SEGMENTS.get(random.nextInt(random.nextBoolean() ? 4 : SEGMENTS.size())));
            }
            names.add(String.join("", segments.subList(0, random.nextInt(4) == 0 ? 2 + random.nextInt(2) : 4)));
        }
        return names;
    }
}
