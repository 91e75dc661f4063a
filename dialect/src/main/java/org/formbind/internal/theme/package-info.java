/** The built-in themes, and the fragments with which an application replaces their parts. */
@NullMarked
package org.formbind.internal.theme;

import org.jspecify.annotations.NullMarked;
