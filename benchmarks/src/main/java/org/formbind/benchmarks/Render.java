package org.formbind.benchmarks;

import java.io.StringWriter;
import java.util.List;
import org.jsoup.Jsoup;
import org.springframework.util.Assert;

/** Rendering 200 rows of four controls. */
final class Render {
    private final Views views = new Views();
    private final Object basket = new Binders().spring(Posts.lines(200, false), new Forms.Basket());

    List<Case> cases() throws Exception {
        check();
        return List.of(
                new Case("thField", null, this::thField),
                new Case("attributes", "thField", this::attributes),
                new Case("element", "thField", this::element),
                new Case("themed", "thField", this::themed),
                new Case("byHand", "thField", this::byHand));
    }

    private void check() throws Exception {
        List<String> expected = controlsIn(thField());
        Assert.state(
                expected.size() == 800
                        && expected.equals(controlsIn(byHand()))
                        && expected.equals(controlsIn(attributes()))
                        && expected.equals(controlsIn(element()))
                        && expected.equals(controlsIn(themed())),
                "The pages differ");
    }

    private StringWriter thField() throws Exception {
        return views.render("th-field", views.modelOf(basket));
    }

    private StringWriter byHand() throws Exception {
        return views.render("by-hand", views.modelOf(basket));
    }

    private StringWriter attributes() throws Exception {
        return views.render("attributes", views.modelOf(basket));
    }

    private StringWriter element() throws Exception {
        return views.render("element", views.modelOf(basket));
    }

    private StringWriter themed() throws Exception {
        return views.render("themed", views.modelOf(basket));
    }

    private static List<String> controlsIn(StringWriter html) {
        return Jsoup.parse(html.toString()).select("input:not([type=hidden])").stream()
                .map(input -> input.attr("name") + input.val() + input.hasAttr("checked"))
                .toList();
    }
}
