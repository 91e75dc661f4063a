/** The examples. */
@NullMarked
package org.formbind.demo.pages;

import org.jspecify.annotations.NullMarked;
