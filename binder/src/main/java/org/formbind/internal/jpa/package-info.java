/** What JPA entities need: a working copy for posts that may not be saved, and the mappings of the metamodel. */
@NullMarked
package org.formbind.internal.jpa;

import org.jspecify.annotations.NullMarked;
