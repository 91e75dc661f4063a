/** The Thymeleaf dialect. */
@NullMarked
package org.formbind.dialect;

import org.jspecify.annotations.NullMarked;
