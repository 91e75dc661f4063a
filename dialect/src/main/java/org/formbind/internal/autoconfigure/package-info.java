/** Sets up the dialect under Spring Boot. */
@NullMarked
package org.formbind.internal.autoconfigure;

import org.jspecify.annotations.NullMarked;
