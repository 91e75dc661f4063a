package org.formbind.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.zip.GZIPOutputStream;
import org.jsoup.Jsoup;
import org.springframework.util.Assert;

/** Rendering 200 rows of four controls, and a page with no form. */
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
        Views stock = new Views(false);
        Callable<StringWriter> without = () -> stock.render("no-form", stock.modelOf(basket));
        Assert.state(
                without.call().toString().equals(render("no-form").toString()),
                "The dialect changes a page with no form");
        cases.add(new Case("noFormWithoutDialect", null, without));
        cases.add(new Case("noForm", "noFormWithoutDialect", () -> render("no-form")));
        return cases;
    }

    /** Says how large each page is. */
    String sizes() throws Exception {
        StringBuilder table = new StringBuilder("| Template | Bytes | Compressed |\n|---|--:|--:|\n");
        for (String template : List.of(STOCK, "attributes")) {
            byte[] html = render(template).toString().getBytes(StandardCharsets.UTF_8);
            ByteArrayOutputStream compressed = new ByteArrayOutputStream();
            try (GZIPOutputStream gzip = new GZIPOutputStream(compressed)) {
                gzip.write(html);
            }
            table.append(String.format(Locale.ROOT, "| %s | %,d | %,d |%n", template, html.length, compressed.size()));
        }
        return table.toString();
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
