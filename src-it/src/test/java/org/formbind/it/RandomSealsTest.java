package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.formbind.internal.name.MetadataField;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.test.FormPage;
import org.htmlunit.html.HtmlInput;

/** The second law, for random pages and posts: whatever is saved, an honest user of that page could have saved too. */
class RandomSealsTest {
    /** A way to render a part of an {@link Account}, with a test of what that lets a user do to it. */
    private record Rendering(String markup, BiPredicate<Account, Account> holds) {}

    public static class Account extends Doc {
        public Doc.Item hold = Doc.Item.of("fraud", 7);

        /** Whether the post goes into a new object, which has only what the page posts. */
        boolean isNew;

        public Account() {
            labels.add("audited");
        }

        @Override
        public String toString() {
            return super.toString() + hold;
        }
    }

    private static final List<List<Rendering>> RENDERINGS = List.of(
            ways(
                    doc -> doc.title,
                    "<input bind:field=`*{title}`>",
                    "<input readonly bind:field=`*{title}`>",
                    "<input type=`hidden` bind:field=`*{title}`>"),
            List.of(
                    new Rendering(
                            "<select bind:field=`*{notes}`><option>n</option><option>m</option></select>",
                            (was, now) -> Set.of("n", "m").contains(now.notes)),
                    new Rendering("<input name=`notes` type=`hidden` value=`n`>", (was, now) -> "n".equals(now.notes))),
            ways(doc -> doc.secret + doc.open, null, ""),
            List.of(new Rendering(
                    "<input type=`checkbox` bind:field=`*{labels}` th:each=`one : ${ {'x', 'y'} }` th:value=`${one}`>",
                    (was, now) -> Set.of("x", "y", "audited").containsAll(now.labels)
                            && (was.isNew || now.labels.contains("audited")))),
            ways(
                    doc -> String.valueOf(doc.hold == null ? null : doc.hold.name),
                    null,
                    "<div bind:optional=`*{hold}`><input readonly bind:field=`*{hold.name}`><input type=`text` bind:field=`*{hold.quantity}`></div>"),
            List.of(
                    new Rendering(
                            "<bind:dictionary field=`*{links}`/>",
                            (was, now) -> List.copyOf(was.links.keySet()).equals(List.copyOf(now.links.keySet()))),
                    new Rendering(
                            "<input bind:field=`*{links['a']}`>",
                            (was, now) -> was.links.keySet().equals(now.links.keySet())
                                    && "2".equals(now.links.get("it's")))),
            List.of(
                    new Rendering("<bind:list field=`*{words}`/>", (was, now) -> was.words.size() == now.words.size()),
                    new Rendering(
                            "<p bind:list=`w : *{words}`><input readonly bind:field=`${w}`></p>",
                            (was, now) -> was.words.equals(now.words))),
            List.of(
                    new Rendering(
                            "<p bind:list=`i : *{items}`><input type=`hidden` bind:field=`${i.name}`><input bind:field=`${i.quantity}`></p>",
                            (was, now) -> names(was).equals(names(now))),
                    new Rendering(
                            "<p bind:list=`i : *{items}`><input readonly bind:field=`${i.name}`><button bind:remove>x</button></p>",
                            (was, now) -> names(was).stream()
                                    .filter(names(now)::contains)
                                    .toList()
                                    .equals(names(now)))));

    /** A second form, for another object, in which everything can be edited. */
    private static final String OTHER_FORM =
            "<form id=`other` method=`post` action=`/other` th:object=`${wish}`><bind:editor editable/></form>";

    private static final List<String> VALUES = List.of(
            "", "0", "1", "true", "x", "z", "a", "it's", "audited", "new_1", "[\"z\"]", "{\"name\":\"z\",\"z\":\"z\"}");
    private static final List<String> NAMES = List.of(
            "title",
            "notes",
            "secret",
            "open",
            "labels",
            "links",
            "words",
            "items",
            "hold",
            "hold.name",
            "links.Index",
            "words.Index",
            "items.Index",
            "links[z]",
            "links[1].Key",
            "links[0].Key",
            "links[0].Value",
            "words[0]",
            "words[2]",
            "items[0]",
            "items[0].name",
            "items[new_1].name",
            "doc");

    private static List<Rendering> ways(Function<Account, Object> value, String free, String... fixed) {
        return Stream.concat(
                        Stream.ofNullable(free).map(markup -> new Rendering(markup, (was, now) -> true)),
                        Arrays.stream(fixed)
                                .map(markup -> new Rendering(
                                        markup, (was, now) -> Objects.equals(value.apply(was), value.apply(now)))))
                .toList();
    }

    private static List<String> names(Doc doc) {
        return doc.items.stream().map(item -> item == null ? null : item.name).toList();
    }

    private static <T> T pick(Random random, List<T> all) {
        return all.get(random.nextInt(all.size()));
    }

    @Property(tries = 40, seed = "20301231")
    void noPostChangesWhatWasNotOffered(@ForAll long seed, @ForAll boolean fresh) {
        Random random = new Random(seed);
        List<Rendering> renderings =
                RENDERINGS.stream().map(ways -> pick(random, ways)).toList();
        Desk<Account> desk = new Desk<Account>(new Account(), "") {}.in(SealsTest.SEALED);
        desk.model.put("wish", new Account());
        desk.page("<form id=`form` method=`post` th:object=`${doc}`>"
                + renderings.stream().map(Rendering::markup).collect(Collectors.joining()) + "</form>" + OTHER_FORM);
        FormPage page = (fresh ? desk.fresh() : desk).open();
        List<String> honest = SealsTest.pairsOf(page);
        List<String> foreign = page.html().querySelectorAll("#other [name='_formbind.page']").stream()
                .map(part -> "_formbind.page=" + ((HtmlInput) part).getValue())
                .toList();
        Account was = new Account();
        was.isNew = fresh;
        assertThat(SealsTest.post(desk.url(), honest)).isEqualTo("200");
        assertThat(renderings).allMatch(rendering -> rendering.holds.test(was, desk.stored));

        for (int attempt = 0; attempt < 150; attempt++) {
            List<String> pairs = new ArrayList<>(honest);
            IntStream.rangeClosed(0, random.nextInt(2)).forEach(unused -> tamper(random, pairs, NAMES));
            if (random.nextInt(5) == 0) {
                pairs.add(pick(random, foreign));
            }
            desk.stored = new Account();
            assertThat(SealsTest.post(desk.url(), pairs)).as("%s", pairs).matches("(?s)200|400 .*");
            assertThat(renderings)
                    .as("%s gave %s", pairs, desk.stored)
                    .allMatch(rendering -> rendering.holds.test(was, desk.stored));
        }
    }

    @Provide
    Arbitrary<KindsTest.Offer> offers() {
        return KindsTest.anyOffer();
    }

    @Property(tries = 30, seed = "20301231")
    void noPostChangesTheKindsOrKeysOfARandomValue(
            @ForAll("offers") KindsTest.Offer given, @ForAll long seed, @ForAll boolean fresh) {
        KindsTest.Offer offer = new KindsTest.Offer(new KindsTest.Free(), given.rules(), Set.of(), given.named());
        Desk<KindsTest.Offer> desk = new Desk<KindsTest.Offer>(offer, "<bind:editor/>") {}.in(SealsTest.SEALED);
        FormPage page = (fresh ? desk.fresh() : desk).open();
        List<String> honest = SealsTest.pairsOf(page);
        List<String> names = List.copyOf(SealsTest.fieldsOf(page).keySet());
        Random random = new Random(seed);
        page.submit().assertAccepted();
        for (int attempt = 0; attempt < 60; attempt++) {
            List<String> pairs = new ArrayList<>(honest);
            tamper(random, pairs, names);
            desk.stored = offer;
            assertThat(SealsTest.post(desk.url(), pairs)).matches("(?s)200|400 .*");
            assertThat(skeleton(desk.stored)).as("%s", pairs).isEqualTo(skeleton(offer));
        }
    }

    @Property(tries = 30, seed = "20301231")
    void everyHonestUseOfAnEditablePagePasses(
            @ForAll("offers") KindsTest.Offer offer, @ForAll boolean script, @ForAll boolean fresh) {
        Desk<KindsTest.Offer> desk =
                new Desk<KindsTest.Offer>(offer, "<bind:editor editable/>") {}.in(SealsTest.SEALED);
        FormPage page = (fresh ? desk.fresh() : desk).open(script);
        page.field("rules")
                .add("AnyOf")
                .moveUp()
                .field("rules")
                .add("AnyOf")
                .field("rules")
                .add("Flat")
                .field("amount")
                .type("4");
        page.field("named").add("Free").rename("new key");
        page.field("named").row(0).rename("renamed");
        page.submit().assertAccepted();
        assertThat(desk.stored.rules()).hasSize(offer.rules().size() + 1);
        assertThat(desk.stored.named()).containsKey("renamed");
    }

    /** All that a page with no buttons fixes: the keys, and the kinds at every depth. An enum's select can be cleared. */
    private static Object skeleton(Object value) {
        if (value instanceof KindsTest.Offer offer) {
            return Stream.of(offer.first(), offer.rules(), offer.distinct(), offer.named())
                    .map(part -> part == null ? List.of() : skeleton(part))
                    .toList();
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> List.of(entry.getKey(), skeleton(entry.getValue())))
                    .toList();
        }
        if (value instanceof KindsTest.AnyOf any) {
            return List.of("AnyOf", any.rules() == null ? List.of() : skeleton(any.rules()));
        }
        return value instanceof Collection<?> rules
                ? rules.stream().map(RandomSealsTest::skeleton).toList()
                : value == null ? KindsTest.Season.class : value.getClass();
    }

    /** Adds, changes or drops a field, blanks all of one part, or gives a changed field some metadata. */
    private static void tamper(Random random, List<String> pairs, List<String> names) {
        int at = random.nextInt(pairs.size());
        String[] honest = pairs.get(at).split("=", 2);
        String value = SealsTest.encoded(random.nextInt(6) == 0 ? "Flat" : pick(random, VALUES));
        switch (random.nextInt(7)) {
            case 0 -> pairs.remove(at);
            case 1 -> pairs.set(at, honest[0] + "=" + value);
            case 2 ->
                pairs.replaceAll(pair ->
                        pair.startsWith(honest[0].split("\\.|%5B", 2)[0]) ? pair.replaceFirst("=.*", "=") : pair);
            case 3 -> pairs.add("_formbind.sent=" + SealsTest.encoded(pick(random, names) + "=" + value));
            case 4 -> {
                pairs.set(at, honest[0] + "=" + value);
                for (MetadataField metadata : MetadataField.values()) {
                    if (random.nextInt(3) == 0) {
                        pairs.add(metadata.nameUnder(honest[0]) + "=" + (random.nextBoolean() ? honest[1] : value));
                    }
                }
            }
            default -> {
                String name = pick(random, List.of("", "", "", "_", "!", "doc.")) + pick(random, names);
                name = random.nextInt(4) == 0
                        ? pick(random, List.of(MetadataField.values())).nameUnder(name)
                        : name;
                pairs.add(
                        at,
                        SealsTest.encoded(random.nextInt(4) == 0 ? name.toUpperCase(Locale.ROOT) : name) + "=" + value);
            }
        }
    }
}
