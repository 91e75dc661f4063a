package org.formbind.benchmarks;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.formbind.limit.Limits;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.Assert;
import org.springframework.web.method.support.ModelAndViewContainer;

/** A large page, beside one with ten times the rows, errors, levels, boxes or forms. */
final class Scale {
    private static final int CHAINS = 333;

    private final Binders binders = new Binders(Limits.defaults().withErrors(10_000));
    private final Views views = new Views();

    private final int rows;
    private final MockHttpServletRequest valid;
    private final MockHttpServletRequest invalid;
    private final MockHttpServletRequest chains;
    private final Object basket;
    private final Object tree;
    private final DearPosts dearest;
    private final Forms.Basket picked = new Forms.Basket();

    private Scale(int rows) throws Exception {
        this.rows = rows;
        valid = Posts.lines(rows, true);
        invalid = Posts.lines(rows, true, row -> "x" + row);
        chains = Posts.chains(CHAINS, rows / CHAINS);
        basket = bind();
        tree = bindDeep();
        IntStream.range(0, rows).forEach(picked.getPicks()::add);
        dearest = new DearPosts(rows, views);
    }

    static List<Case> cases() throws Exception {
        List<Case> small = new Scale(1_000).ownCases();
        List<Case> large = new Scale(10_000).ownCases();
        List<Case> cases = new ArrayList<>();
        for (int i = 0; i < small.size(); i++) {
            String name = small.get(i).name();
            cases.add(new Case(name, name + "Tenfold", small.get(i).work()));
            cases.add(new Case(name + "Tenfold", null, large.get(i).work()));
        }
        return cases;
    }

    private List<Case> ownCases() throws Exception {
        check();
        return List.of(
                new Case("bind", null, this::bind),
                new Case("render", null, this::render),
                new Case("redisplay", null, this::redisplay),
                new Case("boxes", null, this::boxes),
                new Case("forms", null, this::forms),
                new Case("staleRows", null, dearest::intoReversedRows),
                new Case("repeatedState", null, dearest::withRepeatedState),
                new Case("bindDeep", null, this::bindDeep),
                new Case("renderDeep", null, this::renderDeep));
    }

    private void check() throws Exception {
        Assert.state(
                Jsoup.parse(renderDeep().toString()).select("[value^=part]").size() == rows / CHAINS * CHAINS,
                "Levels are missing");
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

    private Object bind() throws Exception {
        return binders.formbind(valid, Forms.Basket.class);
    }

    private StringWriter render() throws Exception {
        return views.render("attributes", views.modelOf(basket));
    }

    /** Binds a post in which every row has an error, and renders it again with a summary. */
    private StringWriter redisplay() throws Exception {
        ModelAndViewContainer model = new ModelAndViewContainer();
        binders.formbind(invalid, Forms.Basket.class, model);
        return views.render("attributes", model.getModel());
    }

    private StringWriter boxes() throws Exception {
        return views.render("boxes", views.modelOf(picked));
    }

    /** As many values as rows, 3 or 30 levels deep. */
    private Object bindDeep() throws Exception {
        return binders.formbind(chains, Forms.Basket.class);
    }

    private StringWriter renderDeep() throws Exception {
        return views.render("tree", views.modelOf(tree));
    }

    /** A form for each row. */
    private StringWriter forms() throws Exception {
        return views.render("forms", views.modelOf(basket));
    }
}
