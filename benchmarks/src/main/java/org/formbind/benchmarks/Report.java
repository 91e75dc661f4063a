package org.formbind.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/** Runs the benchmarks in rounds, and prints each case's time and its ratio to its baseline in the same round. */
public final class Report {
    private static final int FORKS = Integer.getInteger("forks", 3);
    private static final int ROUNDS = 10;
    private static final int WARM_UP_SECONDS = 45;
    private static final int TURNS_PER_SECOND = 5;

    private final List<Case> cases;

    /** Round after round, in the order of the cases. */
    private final List<IterationResult> turns;

    private Report(Group group) throws Exception {
        cases = group.cases();
        turns = measure(group, cases.size());
    }

    /** Takes the names of the groups to run, or none for all. */
    public static void main(String[] args) throws Exception {
        List<Group> groups = args.length == 0
                ? List.of(Group.values())
                : Arrays.stream(args)
                        .map(name -> Group.valueOf(name.toUpperCase(Locale.ROOT)))
                        .toList();
        for (Group group : groups) {
            System.out.printf("%n| %s | µs | KB | Baseline | Times as fast |%n|---|--:|--:|---|--:|%n", group);
            new Report(group).print();
            if (group == Group.RENDER) {
                System.out.printf("%n%s", new Render().sizes());
            }
        }
    }

    private static List<IterationResult> measure(Group group, int size) throws RunnerException {
        TimeValue turn = TimeValue.milliseconds(1000 / TURNS_PER_SECOND);
        Options options = new OptionsBuilder()
                .include(Turns.class.getName())
                .param("group", group.name())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .forks(FORKS)
                .jvmArgs("-Xms1g", "-Xmx1g")
                // Whole rounds, so that the first measured turn is the first case's.
                .warmupIterations(WARM_UP_SECONDS * TURNS_PER_SECOND / size * size)
                .warmupTime(turn)
                .measurementIterations(ROUNDS * size)
                .measurementTime(turn)
                .build();
        return new Runner(options)
                .runSingle().getBenchmarkResults().stream()
                        .flatMap(fork -> fork.getIterationResults().stream())
                        .toList();
    }

    private void print() {
        List<String> names = cases.stream().map(Case::name).toList();
        for (Case each : cases) {
            int own = names.indexOf(each.name());
            String ratio = " | ";
            if (each.baseline() != null) {
                int base = names.indexOf(each.baseline());
                ratio = each.baseline() + " | " + spread("%.2f", round -> time(round, base) / time(round, own));
            }
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %,.0f | %s |%n",
                    each.name(),
                    spread("%,.0f", round -> time(round, own)),
                    overRounds(round -> bytes(round, own)).getPercentile(50) / 1000,
                    ratio);
        }
    }

    private double time(int round, int position) {
        return turns.get(round * cases.size() + position).getPrimaryResult().getScore();
    }

    private double bytes(int round, int position) {
        return requireNonNull(turns.get(round * cases.size() + position)
                        .getSecondaryResults()
                        .get("gc.alloc.rate.norm"))
                .getScore();
    }

    /** The median, and the quartiles in brackets. */
    private static String spread(String number, IntToDoubleFunction figure) {
        ListStatistics all = overRounds(figure);
        return String.format(
                Locale.ROOT,
                number + " (" + number + "–" + number + ")",
                all.getPercentile(50),
                all.getPercentile(25),
                all.getPercentile(75));
    }

    private static ListStatistics overRounds(IntToDoubleFunction figure) {
        return new ListStatistics(
                IntStream.range(0, FORKS * ROUNDS).mapToDouble(figure).toArray());
    }
}
