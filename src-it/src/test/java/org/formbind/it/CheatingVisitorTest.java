package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Id;
import java.io.IOException;
import java.io.Serializable;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.formbind.it.app.Desk;
import org.formbind.test.FormTester;
import org.springframework.util.SerializationUtils;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * A visitor keeps every page and fragment that they were ever sent, of two orders, and posts any mix of them. What the manual says
 * of a seal must hold: a locked line, a hidden value and a property with no control never change.
 */
class CheatingVisitorTest {
    private static final String PAGE = """
        <input bind:field=`*{title}`><input type=`hidden` bind:field=`*{code}`><input th:if=`*{open}` bind:field=`*{price}`>
        <div th:fragment=`lines`><p bind:list=`line : *{lines}`><input bind:field=`${line.sku}` th:readonly=`${line.locked}`>
        <button th:unless=`${line.locked}` bind:remove>x</button></p></div>""";

    private static final List<String> CHEATS = List.of(
            "price=9", "code=mine", "open=true", "lines[0].sku=mine", "lines[1].sku=mine", "lines[0].locked=false");

    public static class Line implements Serializable {
        public String sku;
        public boolean locked;

        Line(String sku, boolean locked) {
            this.sku = sku;
            this.locked = locked;
        }
    }

    public static class Order implements Serializable {
        @Id
        public Long id;

        public String title = "t";
        public String code = "c";
        public boolean open;
        public int price;
        public List<Line> lines = new ArrayList<>();

        List<Object> guarded() {
            return List.of(
                    code,
                    open,
                    open ? 0 : price,
                    lines.stream()
                            .filter(line -> line.locked)
                            .map(line -> line.sku)
                            .toList());
        }
    }

    /** Loads the order that the last segment of the path names. */
    private static final class Orders extends Desk<Order> {
        final Map<String, Order> byPath = new ConcurrentHashMap<>();

        Orders(boolean withIds) {
            super(null, PAGE);
            for (long id = 1; id <= 2; id++) {
                Order order = new Order();
                order.id = withIds ? id : null;
                order.open = id == 1;
                order.lines.addAll(List.of(new Line("a", id == 2), new Line("b", id == 1)));
                byPath.put("/" + id, order);
            }
            in(SealsTest.SEALED);
        }

        @Override
        protected Order loaded() {
            return SerializationUtils.clone(byPath.get(requested()));
        }

        @Override
        protected void store(Order order) {
            byPath.put(requested(), order);
        }

        private String requested() {
            String uri = ((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes())
                    .getRequest()
                    .getRequestURI();
            return uri.substring(uri.lastIndexOf('/'));
        }
    }

    @Property(tries = 20, seed = "20301231")
    void noMixOfPagesChangesWhatWasNotOffered(@ForAll long seed, @ForAll boolean withIds) throws IOException {
        Random random = new Random(seed);
        Orders orders = new Orders(withIds);
        List<List<String>> kept = new ArrayList<>();
        collect(orders, kept);
        orders.byPath.values().forEach(order -> order.lines.removeIf(line -> !line.locked && random.nextBoolean()));
        collect(orders, kept);
        Map<String, Order> before = Map.copyOf(orders.byPath);
        int saved = 0;

        for (int attempt = 0; attempt < 80; attempt++) {
            orders.byPath.putAll(before);
            String target = "/" + (1 + random.nextInt(2));
            List<String> pairs = mixed(kept, random);
            String user = random.nextInt(5) == 0 ? "bob" : "ann";
            HttpResponse<String> answer = SealsTest.send(
                    orders.url() + target + (random.nextInt(4) == 0 ? "?more=1" : ""), pairs, "User", user);
            if (answer.body().contains("_formbind.page")) {
                answer = SealsTest.send(orders.url() + target, pairsIn(answer.body()), "User", user);
            }

            assertThat(answer.statusCode()).isIn(200, 400);
            assertThat(orders.byPath.get(target).guarded())
                    .as("%s to %s", pairs, target)
                    .isEqualTo(before.get(target).guarded());
            saved += orders.byPath.get(target).equals(before.get(target)) ? 0 : 1;
        }
        assertThat(saved).as("posts that were saved").isPositive();
    }

    private static void collect(Orders orders, List<List<String>> kept) throws IOException {
        for (String path : List.of("/1", "/2", "/1?fragment=lines", "/2?fragment=lines")) {
            for (String header : List.of("HX-Request", "Other")) {
                try (FormTester browser = orders.browser(false)) {
                    browser.client().addRequestHeader("User", "ann");
                    browser.client().addRequestHeader(header, "true");
                    kept.add(pairsIn(browser.client()
                            .getPage(orders.url() + path)
                            .getWebResponse()
                            .getContentAsString()));
                }
            }
        }
    }

    private static List<String> pairsIn(String html) {
        return Pattern.compile("<input(?=[^>]* name=\"([^\"]*)\")(?=[^>]* value=\"([^\"]*)\")")
                .matcher(html)
                .results()
                .map(input -> input.group(1) + "=" + input.group(2))
                .toList();
    }

    /** One page's fields, with parts from others, rows left out, a value changed, or the key made unknown. */
    private static List<String> mixed(List<List<String>> kept, Random random) {
        List<String> pairs = new ArrayList<>(kept.get(random.nextInt(kept.size())));
        for (int moves = random.nextInt(4); moves > 0; moves--) {
            String cheat = CHEATS.get(random.nextInt(CHEATS.size()));
            String row = String.valueOf(random.nextInt(2));
            switch (random.nextInt(6)) {
                case 0 ->
                    kept.get(random.nextInt(kept.size())).stream()
                            .filter(pair -> pair.startsWith("_formbind.page") && random.nextBoolean())
                            .forEach(pairs::add);
                case 1 -> pairs.removeIf(pair -> pair.startsWith("_formbind.page") && random.nextInt(3) == 0);
                case 2 -> pairs.removeIf(pair -> pair.equals("lines.Index=" + row) || pair.startsWith("lines[" + row));
                case 3 ->
                    pairs.replaceAll(pair -> pair.startsWith("_formbind.page") && random.nextInt(3) == 0
                            ? "_formbind.page=" + SealsTest.withUnknownKey(pair.substring(15))
                            : pair);
                default -> {
                    pairs.removeIf(pair -> pair.startsWith(cheat.substring(0, cheat.indexOf('=') + 1)));
                    pairs.add(cheat);
                }
            }
        }
        return pairs;
    }
}
