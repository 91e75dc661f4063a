/** The match stage: says which stored row each posted row is. It converts no value but a key or an id, and knows nothing of seals. */
@NullMarked
package org.formbind.internal.match;

import org.jspecify.annotations.NullMarked;
