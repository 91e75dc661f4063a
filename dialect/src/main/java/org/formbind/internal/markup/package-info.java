/** Turns places into HTML: controls, hidden fields, row buttons and whole editors. */
@NullMarked
package org.formbind.internal.markup;

import org.jspecify.annotations.NullMarked;
