/**
 * The read stage: form fields, files, packed fields and JSON all become one tree of posted fields, within the limits.
 */
@NullMarked
package org.formbind.internal.read;

import org.jspecify.annotations.NullMarked;
