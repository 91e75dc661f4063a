/** What a Java type looks like on a form. The binder and the dialect share these shapes. */
@NullMarked
package org.formbind.internal.shape;

import org.jspecify.annotations.NullMarked;
