/** The Thymeleaf processors. They read attributes and hand over. */
@NullMarked
package org.formbind.internal.processor;

import org.jspecify.annotations.NullMarked;
