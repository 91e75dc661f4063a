package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import jakarta.validation.constraints.NotBlank;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.formbind.it.app.Desk;
import org.formbind.test.FormPage;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.WebDataBinder;

/** The third law: a posted value is bound, is an error, or is in the log. */
class NoSilenceTest {
    public static class Item implements Serializable {
        @NotBlank
        public String sku = "a";
    }

    public static class Shop implements Serializable {
        public String name = "n";
        public String phone = "1";
        public int stock;
        public List<Item> items = new ArrayList<>(List.of(new Item()));
        public Map<String, String> notes = new LinkedHashMap<>();

        public String getCode() {
            return "c";
        }

        String texts() {
            return name + " " + phone + " "
                    + items.stream().map(item -> item == null ? null : item.sku).toList() + notes;
        }
    }

    /** The warnings of two visits. */
    private static List<String> warnings(String markup, Consumer<WebDataBinder> rules) {
        Desk<Shop> desk = new Desk<Shop>(new Shop(), markup) {}.in();
        desk.rules = rules;
        desk.model.put("other", new Shop());
        try (CapturedLog log = new CapturedLog("org.formbind")) {
            desk.open().submit();
            desk.open().submit();
            SealsTest.post(desk.url(), List.of("code=x", "stock=x", "phone=x"));
            return log.messages().stream()
                    .map(message -> message.replaceFirst("\"desk\\d+\"", "T"))
                    .toList();
        }
    }

    @Test
    void eachMistakeIsWarnedOfOnceWithItsFix() {
        assertThat(warnings("<input bind:field=`*{code}`>", binder -> {}))
                .containsExactly(
                        "In template T, \"doc.code\" has an editable control and no setter, so its value is ignored. Add a setter, or make the control readonly.");
        assertThat(warnings(
                        "<input bind:field=`*{name}`><input bind:field=`*{phone}`>",
                        binder -> binder.setAllowedFields("name")))
                .containsExactly(
                        "In template T, \"doc.phone\" has an editable control, and the binder's allowed fields shut it out. Allow it in your @InitBinder method, or make the control readonly.");
        assertThat(warnings("<bind:list field=`*{items}` editable/>", binder -> {}))
                .containsExactly(
                        "In template T, \"doc.items.sku\" has constraints that are never checked. Put @Valid on \"items\".");
        assertThat(warnings("<input bind:field=`${other.name}`>", binder -> {}))
                .singleElement()
                .asString()
                .startsWith("In template T, \"other.name\" is no part of the form object \"doc\"");
    }

    @Test
    void aSoundFormWarnsOfNothingWhateverIsPosted() {
        assertThat(warnings(
                        "<bind:editor properties=`name, code`/><input readonly bind:field=`*{phone}`>",
                        binder -> binder.setAllowedFields("name")))
                .isEmpty();
    }

    @Test
    void aLoopOverCopiesOfTheRowsFailsWhenItIsRendered() {
        Desk<Shop> desk =
                new Desk<Shop>(new Shop(), "<p th:each=`item : ${shown}`><input bind:field=`${item.sku}`></p>") {};

        desk.model.put("shown", List.of(new Item()));
        assertThatThrownBy(desk::open).hasMessageContaining("500");
    }

    @Property(tries = 300, seed = "20301231")
    void eachPostedValueIsBoundOrAnErrorOrNamedInTheLog(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> names = List.of(
                "name",
                "nmae",
                "phone",
                "code",
                "stock",
                "name.first",
                "items[0].sku",
                "items[0].colour",
                "items[new_1].sku",
                "items[7].sku",
                "notes[k]",
                "odd\nname",
                "a]b");
        Map<String, String> post = new LinkedHashMap<>();
        IntStream.range(0, 5).forEach(i -> post.put(ShownIsSavedTest.pick(random, names), "typed" + i));
        List<String> pairs =
                new ArrayList<>(random.nextBoolean() ? List.of() : List.of("items.Index=0", "items.Index=new_1"));
        post.forEach((name, value) -> pairs.add(SealsTest.encoded(name) + "=" + value));
        Desk<Shop> desk = new Desk<Shop>(new Shop(), "") {}.in();
        if (random.nextBoolean()) {
            desk.rules = binder -> binder.setAllowedFields("name", "stock", "code", "items[*].*");
        }

        try (CapturedLog log = new CapturedLog("org.formbind.FormBinder", Level.DEBUG)) {
            assertThat(SealsTest.post(desk.url(), pairs)).isEqualTo("200");
            String said = String.join("", log.messages());
            assertThat(said).doesNotContain("typed", "\n");
            List<String> named = Pattern.compile("\"([^\"]+)\"")
                    .matcher(said)
                    .results()
                    .map(found -> found.group(1))
                    .toList();
            post.forEach((name, value) -> {
                boolean bound = ((Shop) desk.result.getTarget()).texts().contains(value);
                boolean logged = named.stream()
                        .anyMatch(one -> name.replace('\n', '?').matches(Pattern.quote(one) + "([.\\[].*)?"));
                assertThat(bound || desk.result.hasFieldErrors(name) || logged)
                        .as("%s of %s, in: %s", name, pairs, said)
                        .isTrue();
                assertThat(bound && logged)
                        .as("%s of %s, in: %s", name, pairs, said)
                        .isFalse();
            });
        }
    }

    @Test
    void theLogGivesEachReasonAndIsBounded() {
        Desk<Shop> desk = new Desk<Shop>(
                new Shop(), "bind:merge", "<bind:editor properties=`name, phone, code, items` editable/>") {}.in();
        desk.rules = binder -> binder.setAllowedFields("name", "items*");
        FormPage page = desk.open();
        page.field("items").add().field("sku").type("");
        List<String> pairs = SealsTest.pairsOf(page);
        IntStream.range(0, 22).forEach(i -> pairs.add("x" + i + "=1"));

        try (CapturedLog log = new CapturedLog("org.formbind.FormBinder", Level.DEBUG)) {
            SealsTest.post(desk.url(), pairs);
            assertThat(log.messages())
                    .singleElement()
                    .asString()
                    .startsWith(
                            "These fields of \"doc\" bound nothing. Unedited under merging: \"name\", \"items[0].sku\". Not allowed: \"phone\". A blank new row: \"items[new_1]\". No setter: \"code\". Unknown: \"x0\", ")
                    .endsWith("\"x19\" and 2 more.");
        }
    }
}
