package org.formbind.benchmarks;

import java.io.StringWriter;
import java.util.stream.IntStream;
import org.formbind.limit.Limits;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.Assert;
import org.springframework.web.method.support.ModelAndViewContainer;

/** The cost of a row, error, level, box or form in a large page and in one ten times as large. */
@State(Scope.Benchmark)
public class Scale {
    private static final int CHAINS = 333;

    private final Binders binders = new Binders(Limits.defaults().withErrors(10_000));
    private final Views views = new Views();

    @Param({"1000", "10000"})
    int rows;

    private MockHttpServletRequest valid;
    private MockHttpServletRequest invalid;
    private MockHttpServletRequest chains;
    private Object basket;
    private Object tree;
    private final Forms.Basket picked = new Forms.Basket();

    @Setup
    public void prepare() throws Exception {
        valid = Posts.lines(rows, true);
        invalid = Posts.lines(rows, true, row -> "x" + row);
        chains = Posts.chains(CHAINS, rows / CHAINS);
        basket = bind();
        tree = bindDeep();
        Assert.state(
                Jsoup.parse(renderDeep().toString()).select("[value^=part]").size() == rows / CHAINS * CHAINS,
                "Levels are missing");
        IntStream.range(0, rows).forEach(picked.getPicks()::add);
        Assert.state(
                Jsoup.parse(boxes().toString()).select("[checked]").size() == rows
                        && Jsoup.parse(forms().toString()).forms().size() == rows,
                "Boxes or forms are missing");
        Document page = Jsoup.parse(redisplay().toString());
        Assert.state(
                ((Forms.Basket) basket).getLines().size() == rows
                        && page.select("[aria-invalid]").size() == rows
                        && page.select("[value^=x]").size() == rows,
                "Rows or errors are missing");
    }

    @Benchmark
    public Object bind() throws Exception {
        return binders.formbind(valid, Forms.Basket.class);
    }

    @Benchmark
    public StringWriter render() throws Exception {
        return views.render("attributes", views.modelOf(basket));
    }

    /** Binds a post in which every row has an error, and renders it again with a summary. */
    @Benchmark
    public StringWriter redisplay() throws Exception {
        ModelAndViewContainer model = new ModelAndViewContainer();
        binders.formbind(invalid, Forms.Basket.class, model);
        return views.render("attributes", model.getModel());
    }

    @Benchmark
    public StringWriter boxes() throws Exception {
        return views.render("boxes", views.modelOf(picked));
    }

    /** As many values as rows, 3 or 30 levels deep. */
    @Benchmark
    public Object bindDeep() throws Exception {
        return binders.formbind(chains, Forms.Basket.class);
    }

    @Benchmark
    public StringWriter renderDeep() throws Exception {
        return views.render("tree", views.modelOf(tree));
    }

    /** A form for each row. */
    @Benchmark
    public StringWriter forms() throws Exception {
        return views.render("forms", views.modelOf(basket));
    }
}
