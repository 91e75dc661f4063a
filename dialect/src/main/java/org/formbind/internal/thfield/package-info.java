/** Makes {@code th:field}, {@code th:errors} and {@code #fields} work inside rows. */
@NullMarked
package org.formbind.internal.thfield;

import org.jspecify.annotations.NullMarked;
