package org.formbind.benchmarks;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.util.Assert;
import org.springframework.web.bind.WebDataBinder;

/** Whole requests for a stored object with 200 rows of four controls. A name that ends in "Spring" is the stock page's. */
final class Requests {
    private static final int ROWS = 200;
    private static final String[] SEALED = {"formbind.sealed=true", "formbind.secrets=" + "s".repeat(32)};

    private Requests() {}

    static List<Case> cases() throws Exception {
        List<Case> cases = new ArrayList<>();
        for (String work : List.of("redisplay", "validated", "allowed", "trimmed", "stored")) {
            cases.add(checked(work + "Spring", null));
            cases.add(checked(work + "Own", work + "Spring"));
        }
        cases.add(liveCheck());
        cases.add(checked("mergedPost", "storedOwn"));
        cases.add(checked("sealedPost", "storedOwn"));
        cases.add(checked("page", null));
        cases.add(checked("sealedPage", "page"));
        return cases;
    }

    /** Its baseline is the post with an error, which is one post and one rendering. */
    private static Case liveCheck() throws Exception {
        Callable<StringWriter> request = new Site(ROWS, binder -> {})
                .editOf(
                        "/valid/attributes",
                        false,
                        "many",
                        Map.of("_formbind.action", "refresh", "_formbind.touched", "\nlines[7].quantity"));
        Assert.state(
                Jsoup.parse(request.call().toString()).select("[aria-invalid]").size() == 1,
                "The check shows no message");
        return new Case("liveCheck", "redisplayOwn", request);
    }

    private static Case checked(String work, @Nullable String baseline) throws Exception {
        Site site = new Site(ROWS, binder -> rules(work, binder), work.startsWith("sealed") ? SEALED : new String[0]);
        String path = (work.startsWith("validated") ? "/valid/" : "/plain/")
                + (work.endsWith("Spring") ? "th-field" : "attributes");
        boolean page = work.equals("page") || work.equals("sealedPage");
        boolean wrong = work.startsWith("redisplay");
        Callable<StringWriter> request = page
                ? () -> site.get(path, false)
                : site.editOf(path, work.startsWith("merged"), wrong ? "many" : "70", Map.of());
        String html = request.call().toString();
        if (page || wrong) {
            // th:field renders a number box with the stored value, and drops the text that was rejected.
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
        return new Case(work, baseline, request);
    }

    private static void rules(String work, WebDataBinder binder) {
        if (work.startsWith("trimmed")) {
            binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
        } else if (work.startsWith("allowed")) {
            binder.setAllowedFields("lines[*].sku", "lines[*].quantity", "lines[*].price", "lines[*].gift");
        }
    }
}
