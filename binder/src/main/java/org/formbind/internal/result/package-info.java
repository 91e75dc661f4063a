/** The outcome of binding, as Spring's {@code BindingResult}. */
@NullMarked
package org.formbind.internal.result;

import org.jspecify.annotations.NullMarked;
