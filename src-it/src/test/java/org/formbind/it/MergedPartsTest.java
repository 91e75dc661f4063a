package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Version;
import java.io.Serializable;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Sample;
import org.formbind.test.FormPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Merging where the value is more than a text: an optional part, a yes or no, an option, a version that is a time. */
class MergedPartsTest {
    public static class Room implements Serializable {
        public String name = "Hall";
        public String floor = "2";

        @Override
        public String toString() {
            return name + " " + floor;
        }
    }

    public static class Event implements Serializable {
        public String title = "t";
        public Room room = new Room();
        public Boolean catered;
        public BigDecimal tax = new BigDecimal("19.0");
    }

    private static final String ROOM =
            "<div bind:optional=`*{room}`><input bind:field=`*{room.name}`><input bind:field=`*{room.floor}`></div>";

    private static Desk<Event> desk(String markup) {
        return new Desk<Event>(new Event(), "bind:merge", "<bind:summary/><input bind:field=`*{title}`>" + markup) {};
    }

    @Test
    void aPartThatWasShownBlankDoesNotClearOneThatSomeoneHasFilledIn() {
        Desk<Event> desk = desk(ROOM);
        desk.stored.room = null;
        FormPage page = desk.open();
        desk.stored.room = new Room();

        page.field("title").type("mine");
        page.submit().assertAccepted();

        assertThat(desk.stored.title + ", " + desk.stored.room).isEqualTo("mine, Hall 2");
    }

    @Test
    void clearingAPartThatSomeoneHasEditedIsAConflictThatShowsItAgain() {
        Desk<Event> desk = desk(ROOM);
        FormPage page = desk.open();
        desk.stored.room.floor = "3";

        page.field("room").field("name").type("");
        page.field("room").field("floor").type("");
        page.submit();

        assertThat(desk.errors()).containsExactly("room:conflict");
        assertThat(desk.stored.room).hasToString("Hall 3");
        page.field("room").field("name").assertShows("Hall").type("");
        page.field("room").field("floor").assertShows("3").type("");
        page.submit().assertAccepted();
        assertThat(desk.stored.room).isNull();
    }

    @Test
    void aConflictOverYesOrNoNamesTheOtherAnswerInWords() {
        Desk<Event> desk = desk("<select bind:field=`*{catered}`></select>");
        FormPage page = desk.open();
        desk.stored.catered = true;

        page.field("catered").choose("No");

        assertThat(page.submit().errors())
                .containsExactly("Catered: Someone else has changed this to “Yes”. Save again to keep yours");
    }

    @Test
    void anOptionThatSpellsTheStoredNumberAnotherWayIsNoEdit() {
        Desk<Event> desk = desk("<select bind:field=`*{tax}`><option>7</option><option>19</option></select>");
        FormPage page = desk.open();
        desk.stored.tax = new BigDecimal("7");

        page.field("tax").assertShows("19");
        page.submit().assertAccepted();

        assertThat(desk.stored.tax).isEqualByComparingTo("7");
    }

    public static class Stamped implements Serializable {
        @Version
        public Timestamp saved = Timestamp.from(Instant.parse("2030-01-02T03:04:05.000006Z"));

        public String title = "t";
    }

    @ParameterizedTest
    @ValueSource(strings = {"<input bind:field=`*{title}`>", "<bind:editor/>"})
    void aVersionThatIsATimeIsComparedToItsLastDigit(String markup) {
        Desk<Stamped> desk = new Desk<Stamped>(new Stamped(), markup) {};
        desk.open().submit().assertAccepted();
        FormPage page = desk.open();

        desk.stored.saved = Timestamp.from(desk.stored.saved.toInstant().plusNanos(1000));
        page.submit();

        assertThat(desk.errors()).containsExactly(":conflict");
    }

    public static class Catalogue implements Serializable {
        public List<Product> products = new ArrayList<>();
    }

    public static class Product implements Serializable {
        public Map<String, BigDecimal> prices = Sample.map("it's", BigDecimal.ONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bind:merge"})
    void aNewRowThatHasOnlyAMapIsStoredOnceThoughItIsPostedTwice(String attributes) {
        Desk<Catalogue> desk =
                new Desk<Catalogue>(new Catalogue(), attributes, "<bind:list field=`*{products}` editable/>") {};
        desk.stored.products.add(new Product());
        FormPage page = desk.open(true);
        page.field("products").add().field("prices").entry("it's").type("2.50");
        List<String> pairs = SealsTest.pairsOf(page);

        SealsTest.post(desk.url(), pairs);
        SealsTest.post(desk.url(), pairs);

        assertThat(desk.errors()).isEmpty();
        assertThat(desk.stored.products).extracting(product -> product.prices).hasToString("[{it's=1}, {it's=2.50}]");
    }
}
