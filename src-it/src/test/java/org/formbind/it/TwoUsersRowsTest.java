package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Sample;
import org.formbind.test.FormField;
import org.formbind.test.FormPage;
import org.htmlunit.html.HtmlInput;

/**
 * Two users change rows that have no ids, at random. No edit is lost or lands on another row, nothing is removed unseen, and one user
 * alone gets no conflict. Each row has a secret that no page shows, by which the test knows it.
 */
class TwoUsersRowsTest {
    public static class Row implements Serializable {
        public String name = "";
        public String amount = "";
        public String secret;
        public Set<Row> parts = new HashSet<>();

        static Row of(String name, String secret, Row... parts) {
            Row row = new Row();
            row.name = name;
            row.amount = "0";
            row.secret = secret;
            row.parts.addAll(List.of(parts));
            return row;
        }

        Stream<Row> withParts() {
            return Stream.concat(Stream.of(this), parts.stream());
        }

        @Override
        public String toString() {
            return name + "=" + amount + "/" + secret
                    + new TreeSet<>(parts.stream().map(Row::toString).toList());
        }
    }

    public static class Sheet implements Serializable {
        public List<Row> rows = new ArrayList<>(List.of(
                Row.of("a", "A", Row.of("p", "P"), Row.of("q", "Q"), Row.of("r", "R")),
                Row.of("b", "B"),
                Row.of("twin", "T1"),
                Row.of("twin", "T2")));
        public Map<String, Row> named = Sample.map("k", Row.of("m", "M"), "l", Row.of("n", "N"));

        List<Row> all() {
            return Stream.concat(rows.stream(), named.values().stream())
                    .flatMap(Row::withParts)
                    .toList();
        }

        @Override
        public String toString() {
            return rows + " " + named;
        }
    }

    private static final String PAGE = """
        <bind:summary/>
        <div bind:list=`row : *{rows}`><input bind:field=`${row.name}`><input class=`amount` bind:field=`${row.amount}`>
        <p bind:list=`part : ${row.parts}`><input bind:field=`${part.name}`><input class=`amount` bind:field=`${part.amount}`></p>
        <button bind:move=`up`>Up</button><button bind:copy>Copy</button><button bind:remove>Remove</button></div>
        <button bind:add=`*{rows}`>Add</button>
        <p bind:dictionary=`entry : *{named}`><input bind:field=`${entry.key}`><input bind:field=`${entry.value.name}`>
        <input class=`amount` bind:field=`${entry.value.amount}`></p><button bind:refresh>Update</button>""";

    private static final Map<String, String> SECRETS = new Sheet()
            .all().stream()
                    .filter(row -> !row.name.equals("twin"))
                    .collect(Collectors.toMap(row -> row.name, row -> row.secret));

    /** A page and what was typed into it. Each amount is typed once, so it tells in which row it belongs. */
    private static final class User {
        final Desk<Sheet> desk;
        final FormPage page;
        final Random random;
        final AtomicInteger numbers;
        final Map<String, String> nameByAmount = new HashMap<>();
        /** Each name and amount that the page has shown. */
        final Set<String> seen = new HashSet<>();

        final List<String> steps = new ArrayList<>();

        User(Desk<Sheet> desk, Random random, AtomicInteger numbers) {
            this.desk = desk;
            this.page = desk.open();
            this.random = random;
            this.numbers = numbers;
        }

        void act() {
            int rows = page.field("rows").rows();
            int at = random.nextInt(Math.max(1, rows));
            int step = rows == 0 ? 0 : random.nextInt(9);
            steps.add(step + "@" + at);
            switch (step) {
                case 0 -> type(page.field("rows").add());
                case 1 -> page.field("rows").row(at).remove();
                case 2 -> page.field("rows").row(at).moveUp();
                case 3 -> type(page.field("rows").row(at).copy());
                case 4 -> swapKeys();
                case 5 -> page.refresh();
                default -> {
                    HtmlInput amount = ShownIsSavedTest.pick(random, inputs(".amount"));
                    amount.setValue("n" + numbers.incrementAndGet());
                    nameByAmount.put(amount.getValue(), ((HtmlInput) amount.getPreviousElementSibling()).getValue());
                }
            }
            look();
        }

        void look() {
            inputs("[type=text]").forEach(input -> seen.add(input.getValue()));
            // A conflict's message quotes the other person's value.
            page.errors().forEach(message -> seen.add(message.replaceAll(".*“|”.*", "")));
        }

        private void type(FormField row) {
            look();
            row.field("name").type("new" + numbers.incrementAndGet());
        }

        private void swapKeys() {
            List<HtmlInput> keys = inputs("[name$='.Key']");
            String first = keys.get(0).getValue();
            keys.get(0).setValue(keys.get(1).getValue());
            keys.get(1).setValue(first);
        }

        /** What the user has typed and the page still shows. */
        List<String> typed() {
            return amounts().stream().filter(nameByAmount::containsKey).toList();
        }

        List<String> amounts() {
            return inputs(".amount").stream().map(HtmlInput::getValue).toList();
        }

        private List<HtmlInput> inputs(String selector) {
            return page.html().querySelectorAll(selector).stream()
                    .map(HtmlInput.class::cast)
                    .toList();
        }

        void assertNothingLandedElsewhere() {
            assertThat(desk.stored.all())
                    .as("%s", steps)
                    .filteredOn(row -> row.secret != null && nameByAmount.containsKey(row.amount))
                    .allMatch(row -> row.secret.startsWith(SECRETS.getOrDefault(nameByAmount.get(row.amount), "T")));
        }
    }

    private static Desk<Sheet> desk(boolean merge, boolean session) {
        return new Desk<Sheet>(new Sheet(), merge ? "bind:merge" : "", PAGE) {
            @Override
            protected Sheet loaded() {
                return session ? stored : super.loaded();
            }
        };
    }

    @Property(tries = 200, seed = "20301231")
    void oneUserGetsNoConflictAndASecondClickChangesNothing(
            @ForAll long seed, @ForAll boolean merge, @ForAll boolean session) {
        Desk<Sheet> desk = desk(merge, session);
        User user = new User(desk, new Random(seed), new AtomicInteger());
        IntStream.range(0, 5).forEach(step -> user.act());
        List<String> typed = user.typed();
        List<String> post = SealsTest.pairsOf(user.page);

        user.page.submit().assertAccepted();
        assertThat(desk.stored.all())
                .as("%s", user.steps)
                .extracting(row -> row.amount)
                .containsAll(typed);
        user.assertNothingLandedElsewhere();

        String once = desk.stored.toString();
        SealsTest.post(desk.url(), post);
        assertThat(desk.errors()).as("%s", user.steps).isEmpty();
        assertThat(desk.stored.toString().replaceAll("T\\d", "T"))
                .as("%s", user.steps)
                .isEqualTo(once.replaceAll("T\\d", "T"));
    }

    @Property(tries = 300, seed = "20301231")
    void noEditIsLostAndNothingIsRemovedUnseen(@ForAll long seed, @ForAll boolean merge) {
        Desk<Sheet> desk = desk(merge, false);
        Random random = new Random(seed);
        AtomicInteger numbers = new AtomicInteger();
        User first = new User(desk, random, numbers);
        User second = new User(desk, random, numbers);
        IntStream.range(0, 3).forEach(step -> first.act());
        IntStream.range(0, 2).forEach(step -> second.act());
        first.page.submit().assertAccepted();
        Sheet theirs = desk.stored;
        IntStream.range(0, random.nextInt(3)).forEach(step -> second.act());
        String story = first.steps + " then " + second.steps;

        List<String> typed = second.typed();
        for (int save = 0; save < 3 && (save == 0 || desk.result.hasErrors()); save++) {
            second.look();
            second.page.submit();
            assertThat(desk.errors()).as(story).allMatch(error -> error.matches(".*:(conflict|duplicateKey)"));
            if (desk.result.hasErrors()) {
                assertThat(second.amounts()).as(story).containsAll(typed);
            }
        }

        assertThat(desk.errors()).as(story).isEmpty();
        assertThat(desk.stored.all()).as(story).extracting(row -> row.amount).containsAll(typed);
        if (first.steps.stream().anyMatch(step -> step.startsWith("4"))) {
            // An entry is known by its key, so an edit follows the key that the first user has given to another value.
            desk.stored.named.clear();
            theirs.named.clear();
        }
        second.assertNothingLandedElsewhere();
        assertThat(theirs.rows)
                .as(story)
                .filteredOn(row -> row.secret == null && !second.seen.contains(row.name))
                .allMatch(row -> desk.stored.rows.stream().anyMatch(kept -> kept.name.equals(row.name)));
        if (merge) {
            // The first user's edit stays, unless the second has seen it or has typed over it.
            List<String> saved =
                    desk.stored.all().stream().map(row -> row.amount).toList();
            assertThat(theirs.all())
                    .as(story)
                    .filteredOn(row -> first.nameByAmount.containsKey(row.amount)
                            && !second.seen.contains(row.amount)
                            && !second.nameByAmount.containsValue(row.name))
                    .allMatch(row -> saved.contains(row.amount));
        }
    }
}
