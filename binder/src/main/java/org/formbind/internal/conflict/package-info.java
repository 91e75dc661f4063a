/** Compares what a page rendered with what is stored now, so that a save undoes nobody's later work. */
@NullMarked
package org.formbind.internal.conflict;

import org.jspecify.annotations.NullMarked;
