/** How names, row tokens and Formbind's own fields are spelled, for reading and for writing. */
@NullMarked
package org.formbind.internal.name;

import org.jspecify.annotations.NullMarked;
