package org.formbind.benchmarks;

import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Gives each iteration to the next case of a group. A shared machine's speed can halve between minutes, so two cases can be
 * compared only if they ran within moments of each other.
 */
@State(Scope.Benchmark)
public class Turns {
    @Param
    Group group = Group.REQUESTS;

    private List<Case> cases;
    private Callable<?> work;
    private int turn;

    @Setup(Level.Trial)
    public void prepare() throws Exception {
        cases = group.cases();
    }

    @Setup(Level.Iteration)
    public void next() {
        work = cases.get(turn++ % cases.size()).work();
    }

    @Benchmark
    public Object run() throws Exception {
        return work.call();
    }
}
