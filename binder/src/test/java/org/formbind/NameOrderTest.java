package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.BINDER;
import static org.formbind.Posts.bind;
import static org.formbind.Posts.errors;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.formbind.error.RefusedPostException;
import org.junit.jupiter.api.Test;

/** The reader of names expects each to be like the last. What it finds must never depend on that. */
class NameOrderTest {
    private static final List<String> MEMBERS =
            List.of(".sku", ".quantity", ".sk", ".SKU", "[sku]", ".skus", ".Index", ".sku.Exact", "", "[]", ".");
    private static final List<List<String>> PARTS =
            List.of(List.of(".0", ".1"), List.of(".1", ".sku", ".0"), List.of(".Key", ".Value"));
    private static final List<String> ROWS =
            List.of("[0]", "[1]", "[2]", "[3]", "[01]", ".1", "['2']", "[a]", ".a", "['a']", "[a][]", "[a]b]", "[1");

    @Test
    void aNameBindsTheSameWhateverCameBeforeIt() {
        Random random = new Random(7);
        int bound = 0;
        for (int round = 0; round < 3_000; round++) {
            List<String> names = names(random);
            Map<String, String[]> inTurn = new LinkedHashMap<>();
            Map<String, String[]> apart = new LinkedHashMap<>();
            for (String name : names) {
                String[] value = {Integer.toString(random.nextInt(4))};
                inTurn.putIfAbsent(name, value);
                apart.put("other" + apart.size() + ".x.y.z", value);
                apart.putIfAbsent(name, value);
            }
            String expected = outcomeOf(apart);
            assertThat(outcomeOf(inTurn)).as("%s", names).isEqualTo(expected);
            bound += expected.startsWith("The field") ? 0 : 1;
        }
        assertThat(bound).isGreaterThan(1_500);
    }

    @Test
    void membersCalledByNumbersAreTheRowsOfAnInnerList() {
        assertThat(bind("grid[1][0].0=true&grid[1][0].1=false&grid[1][1].0=false&grid[1][1].1=true", Shop.class).grid)
                .hasToString("{1=[[true, false], [false, true]]}");
    }

    @Test
    void otherSpellingsOfAKeyAreTheSameEntry() {
        assertThat(bind("texts[a]=1&texts[b]=2&texts.a=3&texts['b']=4&texts[c]=5&texts[c][]=6", Shop.class).texts)
                .hasToString("{a=1, b=2, c=5}");
    }

    @Test
    void aPackedNameThatIsAlsoPostedPlainlyIsOneField() {
        String pack = Base64.getUrlEncoder().encodeToString("0,8,1,texts[b]3".getBytes(StandardCharsets.UTF_8));
        assertThat(bind("texts[a]=1&texts[b]=2&_formbind.pack=" + pack, Shop.class).texts)
                .hasToString("{a=1, b=2}");
    }

    /** Mostly rows that count up and have the same members, with some that break the pattern. */
    private static List<String> names(Random random) {
        String collection = List.of("lines", "bySku", "texts", "extra", "tags", "next.lines")
                .get(random.nextInt(6));
        List<String> usual = collection.matches("texts|tags") ? List.of("") : MEMBERS.subList(0, 1 + random.nextInt(3));
        if (random.nextInt(4) == 0) {
            usual = PARTS.get(random.nextInt(PARTS.size()));
        }
        List<String> names = new ArrayList<>();
        for (int row = 0; row < 4; row++) {
            for (String member : usual) {
                for (int odd = random.nextInt(8) / 7; odd >= 0; odd--) {
                    names.add(
                            odd == 0
                                    ? collection + ROWS.get(row) + member
                                    : (random.nextInt(5) == 0 ? "_" : "")
                                            + collection
                                            + ROWS.get(random.nextInt(ROWS.size()))
                                            + MEMBERS.get(random.nextInt(MEMBERS.size())));
                }
            }
        }
        return names;
    }

    private static String outcomeOf(Map<String, String[]> fields) {
        try {
            Bound<Shop> bound = BINDER.bind(fields, Shop.class);
            Shop shop = bound.value();
            return Arrays.asList(
                            shop.lines,
                            shop.bySku,
                            shop.texts,
                            shop.extra,
                            shop.tags,
                            shop.next == null ? null : shop.next.lines,
                            errors(bound))
                    .toString();
        } catch (RefusedPostException e) {
            return e.getMessage();
        }
    }
}
