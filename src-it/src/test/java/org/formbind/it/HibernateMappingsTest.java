package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Stage;
import org.formbind.it.app.Till;
import org.formbind.it.app.Till.Card;
import org.formbind.it.app.Till.Payment;
import org.formbind.it.app.Till.Place;
import org.formbind.test.FormPage;
import org.hibernate.Hibernate;
import org.htmlunit.html.HtmlInput;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.support.TransactionTemplate;

/** Inheritance behind lazy references, parts of entities as form objects, and what the database would not store. */
class HibernateMappingsTest {
    private static final EntityManager ENTITIES = Stage.application().getBean(EntityManager.class);
    private static final TransactionTemplate TRANSACTION = Stage.application().getBean(TransactionTemplate.class);

    /** Commits after every post, as a handler that writes an audit entry does. */
    private abstract static class Committing<T> extends Desk<T> {
        private final Supplier<T> loader;

        Committing(Supplier<T> loader, String markup) {
            super(null, "novalidate", markup);
            this.loader = loader;
            onBound = errors -> TRANSACTION.executeWithoutResult(status -> {});
        }

        @Override
        protected T loaded() {
            return loader.get();
        }
    }

    private static Supplier<Till> stored(Till till) {
        TRANSACTION.executeWithoutResult(status -> ENTITIES.persist(till));
        return () -> ENTITIES.find(Till.class, till.id);
    }

    private static String read(Supplier<Till> till, Function<Till, Object> part) {
        return TRANSACTION.execute(status -> String.valueOf(part.apply(till.get())));
    }

    @Property(tries = 25, seed = "20301231")
    void eachEditReachesItsSubclassWhereverAProxyStandsForIt(@ForAll long seed) {
        Random random = new Random(seed);
        Till given = new Till();
        IntStream.range(0, 4).forEach(i -> given.payments.add(random.nextBoolean() ? new Card() : new Payment()));
        given.latest = given.payments.get(random.nextInt(4));
        Supplier<Till> till = stored(given);
        FormPage page = new Committing<Till>(
                till, "<input bind:field=`*{deposit.holder}`><bind:editor field=`*{payments}`/>") {}.open();
        page.field("deposit").field("holder").type("deposit");
        List<String> typed = new ArrayList<>();
        for (int row = 0; row < 4; row++) {
            typed.add("row" + row);
            page.field("payments")
                    .row(row)
                    .field(given.payments.get(row) instanceof Card ? "holder" : "note")
                    .type(typed.get(row));
        }
        page.submit().assertAccepted();

        Function<Payment, String> text = payment -> Hibernate.unproxy(payment) instanceof Card card
                ? card.holder
                : ((Payment) Hibernate.unproxy(payment)).note;
        assertThat(read(
                        till,
                        saved -> text.apply(saved.deposit)
                                + saved.payments.stream().map(text).toList()))
                .isEqualTo("deposit" + typed);
    }

    @Test
    void aFailedPostIntoAPartOfAnEntityReachesNoTable() {
        Supplier<Till> till = stored(new Till());
        FormPage place = new Committing<Place>(
                () -> till.get().place,
                "<input bind:field=`*{town}`><input type=`text` bind:field=`*{zip}`>") {}.open();
        place.field("town").type("Bergen");
        place.field("zip").type("x");
        place.submit();
        new Committing<Map<String, String>>(() -> till.get().words, "<bind:dictionary editable/>") {}.open()
                .field("doc")
                .entry("a")
                .remove();
        assertThat(read(till, saved -> saved.place.town + saved.words.keySet())).isEqualTo("Oslo[a, b]");

        place.field("zip").type("2");
        place.submit();
        assertThat(read(till, saved -> saved.place.town)).isEqualTo("Bergen");
    }

    @Test
    void whatCannotBeStoredIsNotOfferedAndIsAnErrorIfItIsPosted() {
        Supplier<Till> till = stored(new Till());
        Desk<Till> desk = new Committing<Till>(till, "<bind:editor properties=`serial, origin, words` editable/>") {};
        FormPage page = desk.open();
        assertThat(page.html().querySelectorAll("[readonly]"))
                .extracting(input -> ((HtmlInput) input).getNameAttribute())
                .containsExactly("serial", "origin");
        assertThat(page.html().querySelectorAll(".bind-up")).isEmpty();
        page.submit().assertAccepted();

        SealsTest.post(desk.url(), List.of("serial=other", "origin=other"));
        assertThat(desk.errors()).containsExactly("serial:methodInvocation", "origin:methodInvocation");
    }

    @Test
    void aMapKeyWithNoNameIsTheIdAndPrePersistGivesOneWithNoBox() {
        Supplier<Till> till = stored(new Till());
        Desk<Till> desk = new Committing<Till>(
                till, "<bind:editor field=`*{languages}` editable/><bind:editor field=`*{tasks}` editable/>") {};
        FormPage page = desk.open();
        page.field("languages").add().rename("no").field("label").type("Norsk");
        page.field("tasks").add().field("name").type("count");
        assertThat(page.html().querySelectorAll("[type=text][name$=id], [type=text][name$=code]"))
                .isEmpty();
        page.submit().assertAccepted();
        assertThat(read(till, saved -> saved.languages.get("no").code + " " + saved.tasks.get(0).name))
                .isEqualTo("no count");

        page = desk.open();
        page.field("languages").entry("no").rename("nb");
        assertThat(page.submit().errors()).singleElement().asString().endsWith("This value cannot be changed");
    }

    /** A page of a query, which has no id of its own. */
    public static class Payments {
        public List<Payment> rows;
    }

    @Test
    void aRowThatSlidOffAPageOfAQueryIsNeverAddedAgain() {
        Payment edited = new Payment();
        TRANSACTION.executeWithoutResult(status -> ENTITIES.persist(edited));
        Supplier<Payments> newest = () -> {
            Payments page = new Payments();
            page.rows = new ArrayList<>(ENTITIES.createQuery("from TillPayment order by id desc", Payment.class)
                    .setMaxResults(1)
                    .getResultList());
            return page;
        };
        Desk<Payments> desk = new Committing<Payments>(newest, "<bind:summary/><bind:editor/>") {};
        FormPage page = desk.open();
        page.field("rows").row(0).field("note").type("mine");
        TRANSACTION.executeWithoutResult(status -> ENTITIES.persist(new Payment()));

        assertThat(page.submit().errors()).singleElement().asString().contains("This row is no longer in this list");
        page.submit();
        assertThat(desk.errors()).singleElement().asString().endsWith("id:unknownId");
    }

    /** The manual's recipe: a page is a range of ids, so a row that is inserted moves no other row out of it. */
    private static Payments paymentsBetween(EntityManager entities, long first, long last) {
        Payments page = new Payments();
        page.rows = entities.createQuery(
                        "from TillPayment where id between :first and :last order by id", Payment.class)
                .setParameter("first", first)
                .setParameter("last", last)
                .getResultList();
        return page;
    }

    @Test
    void aPageThatIsARangeOfIdsKeepsItsRows() {
        Payment edited = new Payment();
        TRANSACTION.executeWithoutResult(status -> ENTITIES.persist(edited));
        FormPage page = new Committing<Payments>(
                () -> paymentsBetween(ENTITIES, edited.id, edited.id + 19), "<bind:editor/>") {}.open();
        page.field("rows").row(0).field("note").type("mine");
        TRANSACTION.executeWithoutResult(status -> ENTITIES.persist(new Payment()));

        page.submit().assertAccepted();
        assertThat(ENTITIES.find(Payment.class, edited.id).note).isEqualTo("mine");
    }
}
