/** The guard stage's interface: what may refuse a post before its values are converted. */
@NullMarked
package org.formbind.internal.guard;

import org.jspecify.annotations.NullMarked;
