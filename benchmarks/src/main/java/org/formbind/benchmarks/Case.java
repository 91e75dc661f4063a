package org.formbind.benchmarks;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * One piece of work to be timed, whose result has been checked.
 *
 * @param baseline the name of the case in the same group that it is compared with
 */
record Case(String name, @Nullable String baseline, Callable<?> work) {}
