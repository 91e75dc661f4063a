/** Reads the tree of posted fields as properties, rows and pairs. It changes no object, and makes every refusal. */
@NullMarked
package org.formbind.internal.rows;

import org.jspecify.annotations.NullMarked;
