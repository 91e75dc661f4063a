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
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.test.FormPage;

/** For random objects and pages: an honest post passes, and no one field changes anything that the page did not offer. */
class RandomSealsTest {
    /** Each way to draw a property of a {@link Doc}, with a test of what that lets a post do to it. */
    private record Drawing(String markup, BiPredicate<Doc, Doc> holds) {}

    private static final List<List<Drawing>> DRAWINGS = List.of(
            ways(
                    doc -> doc.title,
                    "<input bind:field=`*{title}`>",
                    "<input readonly bind:field=`*{title}`>",
                    "<input type=`hidden` bind:field=`*{title}`>"),
            List.of(
                    new Drawing(
                            "<select bind:field=`*{notes}`><option>n</option><option>m</option></select>",
                            (was, now) -> Set.of("n", "m").contains(now.notes)),
                    new Drawing("<input name=`notes` type=`hidden` value=`n`>", (was, now) -> "n".equals(now.notes))),
            ways(doc -> doc.secret + doc.open, null, ""),
            List.of(new Drawing(
                    "<bind:checkboxes field=`*{labels}` options=`${ {'x', 'y'} }`/>",
                    (was, now) -> Set.of("x", "y").containsAll(now.labels))),
            List.of(
                    new Drawing(
                            "<bind:dictionary field=`*{links}`/>",
                            (was, now) -> List.copyOf(was.links.keySet()).equals(List.copyOf(now.links.keySet()))),
                    new Drawing(
                            "<input bind:field=`*{links['a']}`>",
                            (was, now) -> was.links.keySet().equals(now.links.keySet())
                                    && "2".equals(now.links.get("it's")))),
            List.of(
                    new Drawing("<bind:list field=`*{words}`/>", (was, now) -> was.words.size() == now.words.size()),
                    new Drawing(
                            "<p bind:list=`w : *{words}`><input readonly bind:field=`${w}`></p>",
                            (was, now) -> was.words.equals(now.words))),
            List.of(
                    new Drawing(
                            "<p bind:list=`i : *{items}`><input type=`hidden` bind:field=`${i.name}`><input bind:field=`${i.quantity}`></p>",
                            (was, now) -> names(was).equals(names(now))),
                    new Drawing(
                            "<p bind:list=`i : *{items}`><input readonly bind:field=`${i.name}`><button bind:remove>x</button></p>",
                            (was, now) -> names(was).stream()
                                    .filter(names(now)::contains)
                                    .toList()
                                    .equals(names(now)))));

    private static final List<String> VALUES =
            List.of("", "0", "1", "true", "x", "z", "a", "it's", "new_1", "[\"z\"]", "{\"name\":\"z\",\"z\":\"z\"}");
    private static final List<String> NAMES = List.of(
            "title",
            "notes",
            "secret",
            "open",
            "labels",
            "links",
            "words",
            "items",
            "links.Index",
            "words.Index",
            "items.Index",
            "links[z]",
            "links[1].Key",
            "links[0].Key",
            "links[0].Value",
            "links[0].Key.Was",
            "words[0]",
            "words[2]",
            "items[0]",
            "items[0].name",
            "items[new_1].name",
            "title.Exact",
            "doc");

    private static List<Drawing> ways(Function<Doc, Object> value, String free, String... fixed) {
        return Stream.concat(
                        Stream.ofNullable(free).map(markup -> new Drawing(markup, (was, now) -> true)),
                        Arrays.stream(fixed)
                                .map(markup -> new Drawing(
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
    void noOneFieldChangesWhatWasNotOffered(@ForAll long seed, @ForAll boolean fresh) {
        Random random = new Random(seed);
        List<Drawing> page = DRAWINGS.stream().map(ways -> pick(random, ways)).toList();
        Desk<Doc> desk = new Desk<Doc>(
                new Doc(), page.stream().map(Drawing::markup).collect(Collectors.joining())) {}.in(SealsTest.SEALED);
        List<String> honest = SealsTest.pairsOf((fresh ? desk.fresh() : desk).open());
        assertThat(SealsTest.post(desk.url(), honest)).isEqualTo("200");
        assertThat(desk.stored).hasToString(new Doc().toString());
        for (int attempt = 0; attempt < 100; attempt++) {
            List<String> pairs = tampered(random, honest, NAMES);
            desk.stored = new Doc();
            assertThat(SealsTest.post(desk.url(), pairs)).as("%s", pairs).matches("(?s)200|400 .*");
            assertThat(page)
                    .as("%s gave %s", pairs, desk.stored)
                    .allMatch(drawing -> drawing.holds.test(new Doc(), desk.stored));
        }
    }

    @Provide
    Arbitrary<KindsTest.Offer> offers() {
        return KindsTest.anyOffer();
    }

    @Property(tries = 30, seed = "20301231")
    void noOneFieldChangesTheKindsOrKeysOfARandomValue(
            @ForAll("offers") KindsTest.Offer given, @ForAll long seed, @ForAll boolean fresh) {
        KindsTest.Offer offer = new KindsTest.Offer(new KindsTest.Free(), given.rules(), Set.of(), given.named());
        Desk<KindsTest.Offer> desk = new Desk<KindsTest.Offer>(offer, "<bind:editor/>") {}.in(SealsTest.SEALED);
        FormPage page = (fresh ? desk.fresh() : desk).open();
        List<String> honest = SealsTest.pairsOf(page);
        List<String> names = List.copyOf(SealsTest.fieldsOf(page).keySet());
        Random random = new Random(seed);
        page.submit().assertAccepted();
        for (int attempt = 0; attempt < 60; attempt++) {
            List<String> pairs = tampered(random, honest, names);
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

    /** The post with one field added, changed or dropped. */
    private static List<String> tampered(Random random, List<String> honest, List<String> names) {
        List<String> pairs = new ArrayList<>(honest);
        int at = random.nextInt(pairs.size());
        String value = SealsTest.encoded(random.nextInt(6) == 0 ? "Flat" : pick(random, VALUES));
        switch (random.nextInt(3)) {
            case 0 -> pairs.remove(at);
            case 1 -> pairs.set(at, pairs.get(at).replaceFirst("=.*", "=" + value));
            default -> {
                String name = pick(random, List.of("", "", "", "_", "!", "doc.")) + pick(random, names);
                pairs.add(
                        at,
                        SealsTest.encoded(random.nextInt(4) == 0 ? name.toUpperCase(Locale.ROOT) : name) + "=" + value);
            }
        }
        return pairs;
    }
}
