/** What the application set on its {@code WebDataBinder}: allowed fields, editors and limits, answered for each path. */
@NullMarked
package org.formbind.internal.initbinder;

import org.jspecify.annotations.NullMarked;
