package org.formbind.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.formbind.benchmarks.Forms.Basket;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.springframework.mock.web.MockHttpServletRequest;
import tools.jackson.databind.json.JsonMapper;

/** Binding 200 rows, or 800 boxes. "Same" is Formbind on Spring's field names, and "own" is Formbind on its own. */
@State(Scope.Benchmark)
public class Bind {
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

    /** Runs every case, so that each is measured in a JVM that has seen the others, as an application's has. */
    @Setup
    public void check() throws Exception {
        for (Object other : List.of(listSame(), listOwn(), jsonFormbind(), jsonJackson())) {
            Posts.checkSame(listSpring(), other);
        }
        for (Object other : List.of(recordsSame(), recordsOwn())) {
            Posts.checkSame(recordsSpring(), other);
        }
        for (Object other : List.of(mapOfBeansSame(), mapOfBeansOwn())) {
            Posts.checkSame(mapOfBeansSpring(), other);
        }
        for (Object other : List.of(mapOfStringsSame(), mapOfStringsOwn())) {
            Posts.checkSame(mapOfStringsSpring(), other);
        }
        for (Object other : List.of(gridSame(), gridOwn())) {
            Posts.checkSame(gridSpring(), other);
        }
    }

    @Benchmark
    public Object listSpring() {
        return binders.spring(lines, new Basket());
    }

    @Benchmark
    public Object listSame() throws Exception {
        return binders.formbind(lines, Basket.class);
    }

    @Benchmark
    public Object listOwn() throws Exception {
        return binders.formbind(indexedLines, Basket.class);
    }

    @Benchmark
    public Object recordsSpring() {
        return binders.springRecord(lines, Forms.Items.class);
    }

    @Benchmark
    public Object recordsSame() throws Exception {
        return binders.formbind(lines, Forms.Items.class);
    }

    @Benchmark
    public Object recordsOwn() throws Exception {
        return binders.formbind(indexedLines, Forms.Items.class);
    }

    @Benchmark
    public Object mapOfBeansSpring() {
        return binders.spring(beans, new Basket());
    }

    @Benchmark
    public Object mapOfBeansSame() throws Exception {
        return binders.formbind(beans, Basket.class);
    }

    @Benchmark
    public Object mapOfBeansOwn() throws Exception {
        return binders.formbind(beanPairs, Basket.class);
    }

    @Benchmark
    public Object mapOfStringsSpring() {
        return binders.spring(texts, new Basket());
    }

    @Benchmark
    public Object mapOfStringsSame() throws Exception {
        return binders.formbind(texts, Basket.class);
    }

    @Benchmark
    public Object mapOfStringsOwn() throws Exception {
        return binders.formbind(textPairs, Basket.class);
    }

    /** Spring cannot grow these lists, so it is handed them. */
    @Benchmark
    public Object gridSpring() {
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

    @Benchmark
    public Object gridSame() throws Exception {
        return binders.formbind(grid, Basket.class);
    }

    @Benchmark
    public Object gridOwn() throws Exception {
        return binders.formbind(gridPairs, Basket.class);
    }

    @Benchmark
    public Object jsonJackson() {
        return JsonMapper.shared().readValue(json, Basket.class);
    }

    @Benchmark
    public Object jsonFormbind() throws Exception {
        return binders.formbind(Posts.json(json), Basket.class);
    }
}
