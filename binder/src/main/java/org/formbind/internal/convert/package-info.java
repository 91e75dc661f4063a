/** The convert stage: turns posted fields into a changeset. It reads the stored object and never writes to it. */
@NullMarked
package org.formbind.internal.convert;

import org.jspecify.annotations.NullMarked;
