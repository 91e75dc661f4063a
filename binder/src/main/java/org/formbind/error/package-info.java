/** The two things that Formbind throws. A user's mistake in a field is neither: it is an error in the result. */
@NullMarked
package org.formbind.error;

import org.jspecify.annotations.NullMarked;
