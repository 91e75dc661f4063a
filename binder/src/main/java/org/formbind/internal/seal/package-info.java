/**
 * The seal: a post changes only what its page offered. {@link org.formbind.internal.seal.SealCheck} checks whom and what the page was
 * for, {@link org.formbind.internal.seal.TextCheck} each text before it is converted, and {@link org.formbind.internal.seal.ChangeCheck}
 * the changeset afterwards.
 */
@NullMarked
package org.formbind.internal.seal;

import org.jspecify.annotations.NullMarked;
