/** JMH benchmarks. Each checks that both sides give the same result before it is measured. */
@NullMarked
package org.formbind.benchmarks;

import org.jspecify.annotations.NullMarked;
