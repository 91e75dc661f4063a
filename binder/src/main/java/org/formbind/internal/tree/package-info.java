/** The one tree that form fields, files, packed fields and JSON all end in, and the limits on its size. */
@NullMarked
package org.formbind.internal.tree;

import org.jspecify.annotations.NullMarked;
