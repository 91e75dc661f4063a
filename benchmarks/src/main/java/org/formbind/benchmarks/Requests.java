package org.formbind.benchmarks;

import java.io.StringWriter;
import java.util.concurrent.Callable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.util.Assert;
import org.springframework.web.bind.WebDataBinder;

/** Whole requests for a stored object with 200 rows of four controls. A name that ends in "Spring" is the stock page's. */
@State(Scope.Benchmark)
public class Requests {
    private static final int ROWS = 200;
    private static final String[] SEALED = {"formbind.sealed=true", "formbind.secrets=" + "s".repeat(32)};

    @Param({
        "storedSpring",
        "storedOwn",
        "trimmedSpring",
        "trimmedOwn",
        "allowedSpring",
        "allowedOwn",
        "validatedSpring",
        "validatedOwn",
        "redisplaySpring",
        "redisplayOwn",
        "mergedPost",
        "sealedPost",
        "page",
        "sealedPage"
    })
    String work = "";

    private Callable<StringWriter> request;

    @Setup
    public void check() throws Exception {
        Site site = new Site(ROWS, this::rules, work.startsWith("sealed") ? SEALED : new String[0]);
        String path = (work.startsWith("validated") ? "/valid/" : "/plain/")
                + (work.endsWith("Spring") ? "th-field" : "attributes");
        boolean page = work.equals("page") || work.equals("sealedPage");
        boolean wrong = work.startsWith("redisplay");
        request = page
                ? () -> site.get(path, false)
                : site.editOf(path, work.startsWith("merged"), wrong ? "many" : "70");
        String html = request.call().toString();
        if (page || wrong) {
            // th:field draws a number box with the stored value, and drops the text that was rejected.
            boolean keepsText = wrong && !work.endsWith("Spring");
            Assert.state(html.contains("SKU-199") && html.contains("many") == keepsText, "The page is incomplete");
        } else {
            Posts.checkSame(
                    new Binders()
                            .spring(
                                    Posts.lines(ROWS, false, row -> row == 7 ? "70" : Integer.toString(row)),
                                    new Forms.Basket()),
                    site.saved());
        }
    }

    @Benchmark
    public StringWriter run() throws Exception {
        return request.call();
    }

    private void rules(WebDataBinder binder) {
        if (work.startsWith("trimmed")) {
            binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
        } else if (work.startsWith("allowed")) {
            binder.setAllowedFields("lines[*].sku", "lines[*].quantity", "lines[*].price", "lines[*].gift");
        }
    }
}
