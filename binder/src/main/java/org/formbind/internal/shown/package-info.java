/** The record of what a page showed and offered: how it is built, written, signed and read. */
@NullMarked
package org.formbind.internal.shown;

import org.jspecify.annotations.NullMarked;
