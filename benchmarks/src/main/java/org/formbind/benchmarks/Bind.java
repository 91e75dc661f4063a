package org.formbind.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.formbind.benchmarks.Forms.Basket;
import org.springframework.mock.web.MockHttpServletRequest;
import tools.jackson.databind.json.JsonMapper;

/** Binding 200 rows, or 800 boxes. "Same" is Formbind on Spring's field names, and "own" is Formbind on its own. */
final class Bind {
    private static final int ROWS = 200;
    private static final int KEYS = 50;
    private static final int SIDE = 4;

    private final Binders binders = new Binders();
    private final MockHttpServletRequest lines = Posts.lines(ROWS, false);
    private final MockHttpServletRequest indexedLines = Posts.lines(ROWS, true);
    private final MockHttpServletRequest beans = Posts.mapOfBeans(ROWS, false);
    private final MockHttpServletRequest beanPairs = Posts.mapOfBeans(ROWS, true);
    private final MockHttpServletRequest texts = Posts.mapOfStrings(ROWS, false);
    private final MockHttpServletRequest textPairs = Posts.mapOfStrings(ROWS, true);
    private final MockHttpServletRequest grid = Posts.grid(KEYS, SIDE, false);
    private final MockHttpServletRequest gridPairs = Posts.grid(KEYS, SIDE, true);
    private final byte[] json = JsonMapper.shared().writeValueAsBytes(binders.spring(lines, new Basket()));

    List<Case> cases() throws Exception {
        List<Case> cases = new ArrayList<>();
        cases.addAll(compared("list", this::listSpring, this::listSame, this::listOwn));
        cases.addAll(compared("records", this::recordsSpring, this::recordsSame, this::recordsOwn));
        cases.addAll(compared("mapOfBeans", this::mapOfBeansSpring, this::mapOfBeansSame, this::mapOfBeansOwn));
        cases.addAll(compared("mapOfStrings", this::mapOfStringsSpring, this::mapOfStringsSame, this::mapOfStringsOwn));
        cases.addAll(compared("grid", this::gridSpring, this::gridSame, this::gridOwn));
        Posts.checkSame(listSpring(), jsonJackson());
        Posts.checkSame(listSpring(), jsonFormbind());
        cases.add(new Case("jsonJackson", null, this::jsonJackson));
        cases.add(new Case("jsonFormbind", "jsonJackson", this::jsonFormbind));
        return cases;
    }

    private static List<Case> compared(String data, Callable<?> spring, Callable<?> same, Callable<?> own)
            throws Exception {
        Posts.checkSame(spring.call(), same.call());
        Posts.checkSame(spring.call(), own.call());
        String baseline = data + "Spring";
        return List.of(
                new Case(baseline, null, spring),
                new Case(data + "Same", baseline, same),
                new Case(data + "Own", baseline, own));
    }

    private Object listSpring() {
        return binders.spring(lines, new Basket());
    }

    private Object listSame() throws Exception {
        return binders.formbind(lines, Basket.class);
    }

    private Object listOwn() throws Exception {
        return binders.formbind(indexedLines, Basket.class);
    }

    private Object recordsSpring() {
        return binders.springRecord(lines, Forms.Items.class);
    }

    private Object recordsSame() throws Exception {
        return binders.formbind(lines, Forms.Items.class);
    }

    private Object recordsOwn() throws Exception {
        return binders.formbind(indexedLines, Forms.Items.class);
    }

    private Object mapOfBeansSpring() {
        return binders.spring(beans, new Basket());
    }

    private Object mapOfBeansSame() throws Exception {
        return binders.formbind(beans, Basket.class);
    }

    private Object mapOfBeansOwn() throws Exception {
        return binders.formbind(beanPairs, Basket.class);
    }

    private Object mapOfStringsSpring() {
        return binders.spring(texts, new Basket());
    }

    private Object mapOfStringsSame() throws Exception {
        return binders.formbind(texts, Basket.class);
    }

    private Object mapOfStringsOwn() throws Exception {
        return binders.formbind(textPairs, Basket.class);
    }

    /** Spring cannot grow these lists, so it is handed them. */
    private Object gridSpring() {
        Basket basket = new Basket();
        for (int key = 0; key < KEYS; key++) {
            basket.getGrid()
                    .put(
                            key + 100,
                            Stream.<List<Boolean>>generate(ArrayList::new)
                                    .limit(SIDE)
                                    .toList());
        }
        return binders.spring(grid, basket);
    }

    private Object gridSame() throws Exception {
        return binders.formbind(grid, Basket.class);
    }

    private Object gridOwn() throws Exception {
        return binders.formbind(gridPairs, Basket.class);
    }

    private Object jsonJackson() {
        return JsonMapper.shared().readValue(json, Basket.class);
    }

    private Object jsonFormbind() throws Exception {
        return binders.formbind(Posts.json(json), Basket.class);
    }
}
