/** The apply stage: writes a changeset to an object or to a copy of it. It knows nothing of the request. */
@NullMarked
package org.formbind.internal.apply;

import org.jspecify.annotations.NullMarked;
