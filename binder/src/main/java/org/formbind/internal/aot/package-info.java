/** Reflection and resource hints for native images. */
@NullMarked
package org.formbind.internal.aot;

import org.jspecify.annotations.NullMarked;
