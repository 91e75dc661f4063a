package org.formbind.benchmarks;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.jsoup.Jsoup;
import org.springframework.util.Assert;

/** Rendering 200 rows of four controls. */
final class Render {
    private static final String STOCK = "th-field";

    private final Views views = new Views();
    private final Object basket = new Binders().spring(Posts.lines(200, false), new Forms.Basket());

    List<Case> cases() throws Exception {
        List<String> expected = controlsIn(render(STOCK));
        Assert.state(expected.size() == 800, "The stock page is incomplete");
        List<Case> cases = new ArrayList<>();
        cases.add(new Case(STOCK, null, () -> render(STOCK)));
        for (String template : List.of("attributes", "element", "themed", "by-hand")) {
            Assert.state(expected.equals(controlsIn(render(template))), "The pages differ");
            cases.add(new Case(template, STOCK, () -> render(template)));
        }
        return cases;
    }

    private StringWriter render(String template) throws Exception {
        return views.render(template, views.modelOf(basket));
    }

    private static List<String> controlsIn(StringWriter html) {
        return Jsoup.parse(html.toString()).select("input:not([type=hidden])").stream()
                .map(input -> input.attr("name") + input.val() + input.hasAttr("checked"))
                .toList();
    }
}
