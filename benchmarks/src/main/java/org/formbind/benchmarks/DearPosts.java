package org.formbind.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.formbind.Bound;
import org.formbind.FormBinder;
import org.jsoup.Jsoup;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** The posts that cost the binder most for their size. */
final class DearPosts {
    private static final FormBinder BINDER = FormBinder.create();

    private final int rows;
    private final Map<String, String[]> page = new LinkedHashMap<>();
    private final Map<String, String[]> repeated = new LinkedHashMap<>();

    /** Rows that look the same, but for the one row inside each. */
    public record Row(String name, List<String> cells) {}

    public record Sheet(List<Row> rows) {}

    DearPosts(int rows, Views views) throws Exception {
        this.rows = rows;
        Jsoup.parse(views.render("sheet", Map.of("sheet", sheet())).toString())
                .forms()
                .get(0)
                .formData()
                .forEach(field ->
                        page.merge(field.key(), new String[] {field.value()}, StringUtils::concatenateStringArrays));
        // A part for each row, all of which describe the same field.
        List<String> parts = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            Sheet one = new Sheet(List.of(new Row("name " + row, List.of())));
            parts.add(Jsoup.parse(views.render("sheet", Map.of("sheet", one)).toString())
                    .select("[name=_formbind.page]")
                    .val());
        }
        repeated.put("rows.Index", new String[] {"0", ""});
        repeated.put("_formbind.page", parts.toArray(String[]::new));

        Bound<Sheet> bound = intoReversedRows();
        Assert.state(
                !bound.errors().hasErrors()
                        && requireNonNull(bound.value()).rows().get(0).cells().equals(List.of("cell " + (rows - 1))),
                "The rows were not matched");
        Assert.state(requireNonNull(withRepeatedState().value()).rows().size() >= rows - 1, "Rows were lost");
    }

    /** Someone else has reversed the rows since the page was rendered. */
    Bound<Sheet> intoReversedRows() {
        Sheet stored = sheet();
        Collections.reverse(stored.rows());
        return BINDER.bindInto(page, stored);
    }

    Bound<Sheet> withRepeatedState() {
        return BINDER.bindInto(repeated, sheet());
    }

    private Sheet sheet() {
        return new Sheet(IntStream.range(0, rows)
                .mapToObj(row -> new Row("same", new ArrayList<>(List.of("cell " + row))))
                .collect(Collectors.toCollection(ArrayList::new)));
    }
}
