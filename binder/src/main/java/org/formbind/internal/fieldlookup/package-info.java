/** Finds properties, rows and key-value pairs in the tree of posted fields, in each spelling that is accepted. */
@NullMarked
package org.formbind.internal.fieldlookup;

import org.jspecify.annotations.NullMarked;
