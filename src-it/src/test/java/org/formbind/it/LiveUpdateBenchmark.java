package org.formbind.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.formbind.it.app.Desk;
import org.formbind.it.browser.Chromium;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prints how long the script takes to apply a refresh, beside the time to parse the page. It runs only when asked for by name. */
class LiveUpdateBenchmark {
    private static final int ROUNDS = 9;
    private static final String PAGE = """
            <div hidden><p bind:list=`line : *{lines}`>
            <input bind:field=`${line.product}`><input bind:field=`${line.remark}`><input bind:field=`${line.urgent}`>
            <input bind:field=`${line.amount}` bind:refresh><button bind:remove>Remove</button></p></div>
            <output th:text=`*{sum}`></output>""";

    /** The clock starts when the whole answer is in the browser. */
    private static final String CLOCK = """
            const send = fetch;
            window.fetch = async (...request) => {
              const response = await send(...request);
              window.answer = await response.clone().text();
              window.received = performance.now();
              return response;
            };
            addEventListener('formbind:refresh', () => window.updateTime = performance.now() - received);""";

    private static final String EDIT = """
            window.updateTime = 0;
            const amount = document.querySelector('[type=number]');
            amount.value++;
            amount.dispatchEvent(new Event('change', {bubbles: true}));""";
    private static final String PARSE = """
            const start = performance.now();
            new DOMParser().parseFromString(answer, 'text/html');
            return performance.now() - start;""";

    public static class Line implements Serializable {
        public String product = "Tea";
        public String remark = "Loose";
        public boolean urgent;
        public int amount;
    }

    public static class Basket implements Serializable {
        public List<Line> lines = new ArrayList<>();

        public int getSum() {
            return lines.stream().mapToInt(line -> line.amount).sum();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 2_000})
    void oneEdit(int rows) {
        Basket basket = new Basket();
        Stream.generate(Line::new).limit(rows).forEach(basket.lines::add);
        Chromium browser = Chromium.open(new Desk<Basket>(basket, "novalidate bind:live", PAGE) {}.url());
        browser.run(CLOCK);
        List<Double> updates = new ArrayList<>();
        List<Double> parses = new ArrayList<>();
        for (int round = 1; round <= ROUNDS; round++) {
            browser.run(EDIT);
            Chromium.until("updateTime > 0");
            assertThat(browser.texts("output")).containsExactly(String.valueOf(round));
            updates.add(((Number) browser.run("return updateTime")).doubleValue());
            parses.add(((Number) browser.run(PARSE)).doubleValue());
        }
        System.out.printf("%,d rows: update %.0f ms, parse %.0f ms%n", rows, median(updates), median(parses));
    }

    private static double median(List<Double> times) {
        return times.stream().sorted().toList().get(times.size() / 2);
    }
}
