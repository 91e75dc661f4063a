/** Serves the scripts and the stylesheet. */
@NullMarked
package org.formbind.internal.script;

import org.jspecify.annotations.NullMarked;
