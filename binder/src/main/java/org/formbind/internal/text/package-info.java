/** Single values to text and back: the application's conversions, the fixed formats, and what people type. */
@NullMarked
package org.formbind.internal.text;

import org.jspecify.annotations.NullMarked;
