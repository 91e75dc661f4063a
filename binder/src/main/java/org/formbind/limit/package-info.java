/** How much one post may hold. */
@NullMarked
package org.formbind.limit;

import org.jspecify.annotations.NullMarked;
