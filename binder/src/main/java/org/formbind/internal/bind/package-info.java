/** Takes one post through the stages. Start reading at {@code Binding}. */
@NullMarked
package org.formbind.internal.bind;

import org.jspecify.annotations.NullMarked;
