/** What a post asks for, as a tree of changes with their errors. The convert stage builds it, and the apply stage reads it. */
@NullMarked
package org.formbind.internal.changeset;

import org.jspecify.annotations.NullMarked;
