/** A form object as a tree of places, each with its name, value, typed text and errors. It knows no template engine. */
@NullMarked
package org.formbind.internal.place;

import org.jspecify.annotations.NullMarked;
