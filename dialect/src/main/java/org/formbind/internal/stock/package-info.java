/** Makes Thymeleaf's own form attributes work on rows. */
@NullMarked
package org.formbind.internal.stock;

import org.jspecify.annotations.NullMarked;
