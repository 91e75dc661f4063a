package org.formbind.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.Statistics;

/** Runs the benchmarks, and prints each one's ratio to its baseline from the same run. */
public final class Report {
    private Report() {}

    /** Takes the options of JMH. */
    public static void main(String[] args) throws Exception {
        CommandLineOptions given = new CommandLineOptions(args);
        Options options = new OptionsBuilder()
                .parent(given)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .forks(given.getForkCount().orElse(2))
                .jvmArgs("-Xms1g", "-Xmx1g")
                .warmupIterations(given.getWarmupIterations().orElse(8))
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(given.getMeasurementIterations().orElse(4))
                .measurementTime(TimeValue.seconds(1))
                .build();
        Map<String, Cost> costs = new LinkedHashMap<>();
        for (RunResult run : new Runner(options).run()) {
            String rows = run.getParams().getParam("rows");
            String name = run.getParams()
                    .getBenchmark()
                    .substring(Report.class.getPackageName().length() + 1);
            String work = run.getParams().getParam("work");
            costs.put(
                    work != null ? "Requests." + work : rows == null ? name : name + " " + rows,
                    Cost.of(run, rows == null ? 1 : Integer.parseInt(rows)));
        }
        System.out.println(
                "\n| Benchmark | Median µs | Quartiles | Bytes | Baseline | Times as fast | Share of allocation |\n|---|--:|--:|--:|---|--:|--:|");
        costs.forEach((name, cost) -> {
            Cost base = baselineOf(name).equals(name) ? null : costs.get(baselineOf(name));
            String ratios = base == null
                    ? " | |"
                    : String.format(
                            Locale.ROOT,
                            "%s | %.2f | %.3f",
                            baselineOf(name),
                            base.time / cost.time,
                            cost.bytes / base.bytes);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f | %.2f–%.2f | %.0f | %s |%n",
                    name,
                    cost.time,
                    cost.lower,
                    cost.upper,
                    cost.bytes,
                    ratios);
        });
    }

    /** For one operation, or one row where their number varies: the median of the iterations, and their quartiles. */
    private record Cost(double time, double lower, double upper, double bytes) {
        static Cost of(RunResult run, int rows) {
            Result<?> allocated = requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"));
            Statistics times = run.getPrimaryResult().getStatistics();
            return new Cost(
                    times.getPercentile(50) / rows,
                    times.getPercentile(25) / rows,
                    times.getPercentile(75) / rows,
                    allocated.getScore() / rows);
        }
    }

    private static String baselineOf(String name) {
        return name.replaceFirst("(Same|Own)$", "Spring")
                .replace("jsonFormbind", "jsonJackson")
                .replaceFirst("^Render\\..*", "Render.thField")
                .replaceFirst("(merged|sealed)Post", "storedOwn")
                .replace("sealedPage", "page")
                .replace("bindForm", "modelAttribute")
                .replaceFirst("10000$", "1000");
    }
}
