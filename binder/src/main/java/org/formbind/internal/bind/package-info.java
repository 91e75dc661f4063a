/** Binds the tree of posted fields into objects, with one binder for each shape. */
@NullMarked
package org.formbind.internal.bind;

import org.jspecify.annotations.NullMarked;
