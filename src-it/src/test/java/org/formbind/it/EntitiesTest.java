package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.it.app.Basket;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Stage;
import org.formbind.test.FormPage;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.transaction.support.TransactionTemplate;

/** Hibernate on H2: versions, failed posts, inheritance, proxies and shared references. */
class EntitiesTest {
    private static final String EDITOR = """
            <bind:summary/><bind:editor editable bind:options="Label=${labels}"/>""";

    /** Loads for each request, and merges in a transaction of its own, as a repository does. */
    private static class Shop extends Desk<Basket> {
        final EntityManager entities;
        final TransactionTemplate transaction;
        final Long id;
        boolean asProxy;

        Shop(boolean openInView, String attributes, String markup) {
            super(null, "novalidate " + attributes, markup);
            String[] settings = openInView ? new String[0] : new String[] {"spring.jpa.open-in-view=false"};
            in(settings);
            this.entities = Stage.application(settings).getBean(EntityManager.class);
            this.transaction = Stage.application(settings).getBean(TransactionTemplate.class);
            this.id = transaction.execute(status -> seed());
        }

        private Long seed() {
            List<Basket.Label> labels =
                    Stream.of("red", "blue").map(this::label).toList();
            model.put("labels", labels);
            Basket basket = new Basket();
            basket.main = labels.get(0);
            basket.labels.add(labels.get(0));
            Basket.Book book = new Basket.Book();
            book.author = "A";
            Basket.Fruit fruit = new Basket.Fruit();
            fruit.grams = 5;
            basket.wares.addAll(List.of(book, fruit));
            basket.wares.forEach(ware -> ware.basket = basket);
            entities.persist(basket);
            return basket.id;
        }

        Basket.Label label(String name) {
            Basket.Label label = new Basket.Label();
            label.name = name;
            entities.persist(label);
            return label;
        }

        @Override
        protected Basket loaded() {
            return transaction.execute(status -> {
                if (asProxy) {
                    return entities.getReference(Basket.class, id);
                }
                Basket basket = entities.find(Basket.class, id);
                if (model.containsKey("eager")) {
                    Stream.of(basket.main, basket.labels, basket.codes, basket.notes, basket.wares)
                            .forEach(Hibernate::initialize);
                }
                return basket;
            });
        }

        @Override
        protected void store(Basket basket) {
            transaction.executeWithoutResult(status -> entities.merge(basket));
        }

        String row() {
            return transaction.execute(status -> {
                Basket basket = entities.find(Basket.class, id);
                return Stream.of(
                                "v" + basket.version,
                                basket.title,
                                basket.main,
                                basket.labels.stream()
                                        .map(String::valueOf)
                                        .sorted()
                                        .toList(),
                                new TreeSet<>(basket.codes),
                                new TreeMap<>(basket.notes),
                                basket.wares)
                        .map(String::valueOf)
                        .collect(Collectors.joining(" "));
            });
        }
    }

    private static Shop shop(boolean openInView, String attributes, String markup) {
        Shop shop = new Shop(openInView, attributes, markup);
        if (!openInView) {
            shop.model.put("eager", true);
        }
        return shop;
    }

    private static final String UNTOUCHED = "v0 t red [red] [p, q, r] {b=2, it's=1} [Book A, Fruit 5]";

    private static void changeEverything(FormPage page) {
        page.field("title").type("mine");
        page.field("main").choose("blue");
        page.field("labels").choose("blue");
        page.field("notes").entry("b").rename("c");
        page.field("wares").row(1).field("grams").type("6");
        page.field("wares").row(0).remove();
        page.field("wares").add("Book").field("author").type("B");
    }

    @Test
    void anUntouchedSaveWritesNothing() {
        Shop shop = shop(true, "", EDITOR);
        shop.open().submit().assertAccepted();
        assertThat(shop.row()).isEqualTo(UNTOUCHED);
    }

    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "true, true"})
    void aFailedPostAndARowButtonReachNoTableWhateverIsCommitted(boolean openInView, boolean asProxy) {
        Shop shop = shop(openInView, "", EDITOR);
        shop.asProxy = asProxy;
        shop.onErrors = basket -> shop.transaction.executeWithoutResult(status -> shop.label("audit"));
        FormPage page = shop.open();
        changeEverything(page);
        page.field("count").type("-1");
        page.submit();
        assertThat(((Basket) shop.result.getTarget()).wares).hasToString("[Fruit 6, Book B]");
        assertThat(shop.row()).isEqualTo(UNTOUCHED);
        page.field("count").type("1");
        page.submit().assertAccepted();
        assertThat(shop.row()).isEqualTo("v1 mine blue [blue, red] [p, q, r] {c=2, it's=1} [Fruit 6, Book B]");
    }

    @Test
    void theRedisplayStillLoadsLazily() {
        Shop shop = shop(
                true,
                "",
                "<input bind:field=`*{count}`><i th:if=`${#formbind.field('count').invalid}` th:text=`*{codes.size() + ' ' + main}`></i>");
        FormPage page = shop.open();
        page.field("count").type("-1");
        assertThat(page.submit().text()).contains("3 red");
    }

    @Test
    void aDraftCanBeSavedOnPurpose() {
        Shop shop = shop(
                true,
                "",
                "<input bind:field=`*{title}`><input type=`text` bind:field=`*{count}`><bind:list field=`*{wares}` editable/>");
        shop.onErrors = shop::store;
        FormPage page = shop.open(true);
        page.field("title").type("draft");
        page.field("wares").add("Book").field("author").type("B");
        page.field("count").type("many");
        page.submit();
        assertThat(shop.row()).contains(" draft ").endsWith("[Book A, Fruit 5, Book B]");
        page.field("count").type("1");
        page.submit().assertAccepted();
        assertThat(shop.row()).endsWith("[Book A, Fruit 5, Book B]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<input type=`hidden` bind:field=`*{version}`>"})
    void aStaleVersionIsAConflictAndASecondSaveDecides(String field) {
        Shop shop = shop(true, "", field + "<bind:summary/><input bind:field=`*{title}`>");
        FormPage mine = shop.open();
        FormPage theirs = shop.open();
        theirs.field("title").type("theirs");
        theirs.submit();
        mine.field("title").type("mine");
        assertThat(mine.submit().errors())
                .containsExactly("Someone else has changed this. Save again to keep what you see here");
        assertThat(shop.row()).startsWith("v1 theirs");
        mine.submit().assertAccepted();
        assertThat(shop.row()).startsWith("v2 mine");
    }

    @ParameterizedTest
    @CsvSource({"'', wares[1]:conflict, Fruit 7", "bind:merge, '', Fruit 7"})
    void aRowsVersionCountsUnlessTheFormMerges(String mode, String error, String fruit) {
        Shop shop = shop(true, mode, "<bind:list field=`*{wares}`/>");
        FormPage mine = shop.open();
        FormPage theirs = shop.open();
        theirs.field("wares").row(1).field("grams").type("7");
        theirs.submit();
        mine.field("wares").row(0).field("author").type("B");
        mine.submit();
        assertThat(String.join("", shop.errors())).isEqualTo(error);
        assertThat(shop.row()).endsWith(fruit + "]");
    }

    @Test
    void aSharedEntityIsChosenAndNeverEdited() {
        Shop shop = shop(true, "", "<bind:editor/>");
        FormPage page = shop.open();
        assertThat(page.html().querySelectorAll("[name$='.name']")).isEmpty();
        page.field("main").assertShows("red");
        page.submit().assertAccepted();
        assertThat(shop.row()).isEqualTo(UNTOUCHED);
    }

    @Test
    void anIdThatNoEntityHasIsAnError() {
        Shop shop = shop(true, "", "<input name=`main` value=`999999`><input name=`labels` value=`999999`>");
        shop.open().submit();
        assertThat(shop.errors()).containsExactly("main:unknownId", "labels[0]:unknownId");
        assertThat(((Basket) shop.result.getTarget()).labels).doesNotContainNull();
    }

    @Test
    void aReferenceWithNoOptionsIsLoggedOnce() {
        // A blank page starts the application.
        new Desk<Loan>(new Loan(), "") {}.open();
        Desk<Loan> desk = new Desk<Loan>(new Loan(), "<bind:editor/>") {};
        try (CapturedLog log = new CapturedLog("org.formbind")) {
            desk.open();
            System.gc();
            desk.open();
            assertThat(log.messages())
                    .singleElement()
                    .asString()
                    .contains("\"doc.label\" refers to a Label and has no options to choose from.");
        }
    }

    public static class Loan implements Serializable {
        @ManyToOne
        public Basket.Label label;
    }
}
