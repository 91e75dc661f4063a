/** The gallery's application. */
@NullMarked
package org.formbind.demo;

import org.jspecify.annotations.NullMarked;
