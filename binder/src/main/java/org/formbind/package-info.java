/** The binder's entry points: {@link org.formbind.BindForm} in Spring MVC and {@link org.formbind.FormBinder} anywhere. */
@NullMarked
package org.formbind;

import org.jspecify.annotations.NullMarked;
