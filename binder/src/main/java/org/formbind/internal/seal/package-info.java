/** The guard of a sealed form: refuses whatever the signed page did not offer. */
@NullMarked
package org.formbind.internal.seal;

import org.jspecify.annotations.NullMarked;
