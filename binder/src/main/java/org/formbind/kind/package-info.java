/** Declares which classes may stand for a type on a form. */
@NullMarked
package org.formbind.kind;

import org.jspecify.annotations.NullMarked;
