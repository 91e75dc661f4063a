package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.formbind.it.app.Desk;
import org.formbind.it.app.Doc;
import org.formbind.test.FormPage;
import org.htmlunit.html.HtmlInput;

/** Two users make random changes to one object. Each change is saved or reported, and none lands on another row. */
class TwoUsersTest {
    /** What one user did, by the names of the rows. Every quantity is typed once, so it tells who typed it where. */
    private static final class User {
        final FormPage page;
        final List<String> rows;
        final Map<String, Integer> typed = new HashMap<>();
        final Set<String> removed = new HashSet<>();

        User(Desk<Doc> desk, boolean script) {
            this.page = desk.open(script);
            this.rows =
                    desk.stored.items.stream().map(item -> item.name).collect(Collectors.toCollection(ArrayList::new));
        }

        void change(Random random, AtomicInteger numbers) {
            int at = random.nextInt(Math.max(1, rows.size()));
            int number = numbers.incrementAndGet();
            switch (rows.isEmpty() ? 0 : random.nextInt(5)) {
                case 0 -> {
                    page.field("items").add().field("quantity").type(String.valueOf(number));
                    rows.add("new" + number);
                    typed.put("new" + number, number);
                }
                case 1 -> {
                    page.field("items").row(at).remove();
                    typed.remove(rows.get(at));
                    removed.add(rows.remove(at));
                }
                case 2 -> {
                    page.field("items").row(at).moveUp();
                    Collections.swap(rows, at, Math.max(0, at - 1));
                }
                default -> {
                    page.field("items").row(at).field("quantity").type(String.valueOf(number));
                    typed.put(rows.get(at), number);
                }
            }
        }

        void assertNothingLandedElsewhere(List<Doc.Item> items) {
            typed.forEach((name, number) -> assertThat(items)
                    .filteredOn(item -> item.quantity == number && item.name != null)
                    .allMatch(item -> item.name.equals(name)));
        }

        void assertAllIsSaved(List<Doc.Item> items) {
            assertThat(items).extracting(item -> item.quantity).containsAll(typed.values());
            assertThat(items).extracting(item -> item.name).noneMatch(removed::contains);
        }
    }

    @Property(tries = 300, seed = "20301231")
    void eachChangeIsSavedOrReported(@ForAll long seed, @ForAll boolean merge, @ForAll boolean script) {
        Random random = new Random(seed);
        AtomicInteger numbers = new AtomicInteger(100);
        Desk<Doc> desk =
                new Desk<Doc>(new Doc(), merge ? "bind:merge" : "", "<bind:summary/>" + StalePagesTest.ITEMS) {};
        desk.stored.items.addAll(List.of(Doc.Item.of("d", 4), Doc.Item.of("e", 5)));
        User first = new User(desk, script);
        User second = new User(desk, script);
        for (User user : List.of(first, second)) {
            IntStream.range(0, random.nextInt(4)).forEach(step -> user.change(random, numbers));
        }
        first.page.submit().assertAccepted();
        assertThat(desk.stored.items)
                .extracting(item -> item.name)
                .isEqualTo(first.rows.stream()
                        .map(name -> name.startsWith("new") ? null : name)
                        .toList());
        second.page.submit();
        List<Doc.Item> bound = ((Doc) desk.result.getTarget()).items;
        first.assertNothingLandedElsewhere(bound);
        second.assertNothingLandedElsewhere(bound);
        if (desk.result.hasErrors()) {
            assertThat(desk.errors()).allMatch(error -> error.endsWith(":conflict"));
            assertThat(second.page.html().querySelectorAll("[name$=quantity]"))
                    .extracting(input -> Integer.valueOf(((HtmlInput) input).getValue()))
                    .containsAll(second.typed.values());
            second.page.submit().assertAccepted();
            assertThat(desk.stored.items).extracting(item -> item.quantity).containsAll(second.typed.values());
        } else {
            first.assertAllIsSaved(desk.stored.items);
            second.assertAllIsSaved(desk.stored.items);
            assertThat(desk.stored.items).filteredOn(item -> item.name == null).allMatch(item -> item.quantity > 100);
        }
    }
}
