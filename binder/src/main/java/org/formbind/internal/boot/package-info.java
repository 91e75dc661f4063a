/** Sets the binder up under Spring Boot. */
@NullMarked
package org.formbind.internal.boot;

import org.jspecify.annotations.NullMarked;
