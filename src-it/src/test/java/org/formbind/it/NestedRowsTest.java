package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Version;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.formbind.FormChanges;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.it.app.Sample;
import org.formbind.test.FormPage;
import org.htmlunit.html.DomNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that hold more than single values: maps, options, kinds, versions and values of no declared type. */
class NestedRowsTest {
    public static class Product implements Serializable {
        public String name;
        public Map<String, String> notes = Sample.map("colour", "red");
        public Set<DayOfWeek> days = new TreeSet<>();

        @Override
        public String toString() {
            return name + notes + days;
        }
    }

    public static class Price implements Serializable {
        @Version
        public int version;

        public int cents;
    }

    public static class Shop implements Serializable {
        public List<Product> products = new ArrayList<>();
        public List<MergedKindsTest.Payment> payments = new ArrayList<>();
        public Map<String, Price> prices = Sample.map("it's", new Price());
        public Map<String, Object> extras = Sample.map("count", 1);
    }

    private static Desk<Shop> desk(String attributes, String markup) {
        return new Desk<Shop>(new Shop(), attributes, markup) {};
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewRowIsBlankUnlessSomethingWasEnteredInItsMap(boolean script) {
        Desk<Shop> desk = desk("", "<bind:list field=`*{products}` properties=`name, notes` editable/>");
        FormPage page = desk.open(script);
        page.field("products").add();
        page.field("products").add().field("notes").entry("colour").type("blue");
        page.field("products").add().field("notes").add().rename("size");

        page.submit().assertAccepted();

        assertThat(desk.stored.products).hasToString("[{colour=blue}[], {colour=red, size=}[]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bind:merge"})
    void rowsThatDifferOnlyInTheirBoxesAreFoundAfterSomeoneHasSwappedThem(String attributes) {
        Desk<Shop> desk = desk(
                attributes,
                "<p bind:list=`p : *{products}`><input bind:field=`${p.name}`><bind:checkboxes field=`${p.days}`/></p>");
        for (DayOfWeek day : List.of(DayOfWeek.MONDAY, DayOfWeek.FRIDAY)) {
            Product product = new Product();
            product.days.add(day);
            product.notes.put("colour", day.name());
            desk.stored.products.add(product);
        }
        FormPage page = desk.open();
        Collections.reverse(desk.stored.products);

        page.field("products").row(0).field("name").type("first");
        page.submit().assertAccepted();

        assertThat(desk.stored.products).hasToString("[null{colour=FRIDAY}[FRIDAY], first{colour=MONDAY}[MONDAY]]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bind:merge"})
    void rowsThatDifferOnlyInTheirKindAreFoundAfterSomeoneHasRemovedOne(String attributes) {
        Desk<Shop> desk = desk(attributes, "<bind:list field=`*{payments}`/>");
        desk.stored.payments.addAll(List.of(
                new MergedKindsTest.Card("1"), new MergedKindsTest.Transfer("1"), new MergedKindsTest.Card("2")));
        FormPage page = desk.open();
        desk.stored.payments.remove(0);

        page.field("payments").row(1).field("account").type("mine");
        page.submit().assertAccepted();

        assertThat(desk.stored.payments).hasToString("[Transfer[account=mine], Card[number=2]]");
    }

    @Test
    void aTableOfEntriesHasItsKeysAsHeadersAndChecksEachRowsVersion() {
        Desk<Shop> desk = desk("", "<bind:dictionary field=`*{prices}` layout=`table`/>");
        FormPage page = desk.open();
        assertThat(page.html().querySelectorAll("th"))
                .extracting(DomNode::getTextContent)
                .containsExactly("Key", "Cents", "it's");
        desk.stored.prices.get("it's").version++;

        page.labelled("it's: Cents").type("5");
        page.submit();

        assertThat(desk.errors()).containsExactly("prices[it's]:conflict");
        page.submit().assertAccepted();
        assertThat(desk.stored.prices.get("it's").cents).isEqualTo(5);
    }

    @Test
    void aValueOfNoDeclaredTypeKeepsItsTypeThroughAMistake() {
        Desk<Shop> desk = desk("", "<p bind:dictionary=`e : *{extras}`><input type=`text` bind:field=`${e.value}`></p>")
                .fresh();
        FormPage page = desk.open();

        page.field("extras").entry("count").type("many");
        page.submit().field("extras").entry("count").assertShows("many").type("2");
        page.submit().assertAccepted();

        assertThat(desk.stored.extras).isEqualTo(Map.of("count", 2));
    }

    @Test
    void aHandlerLearnsWhichEntryOfAMapWasJustEdited() {
        Desk<Doc> desk = new Desk<Doc>(
                new Doc(),
                "<bind:dictionary field=`*{links}`/><bind:list field=`*{words}` editable/><bind:checkboxes field=`*{labels}` options=`${ {'x', 'y'} }`/>") {};
        List<String> edited = new ArrayList<>();
        desk.onBound = result -> {
            Doc doc = (Doc) result.getTarget();
            FormChanges changes = FormChanges.of(result);
            doc.links.keySet().stream()
                    .filter(key -> changes.justEdited(doc.links, key))
                    .forEach(edited::add);
            Stream.of("links", "words", "labels")
                    .filter(property -> changes.justEdited(doc, property))
                    .forEach(edited::add);
        };
        FormPage page = desk.open(true);

        page.field("links").entry("it's").type("3");
        page.field("words").row(0).remove();
        page.submit().assertAccepted();

        assertThat(edited).containsExactly("it's", "links", "words");
    }
}
