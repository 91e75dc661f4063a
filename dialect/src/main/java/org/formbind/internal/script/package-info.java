/** Serves the script. */
@NullMarked
package org.formbind.internal.script;

import org.jspecify.annotations.NullMarked;
