/** Reads servlet requests, and resolves and validates {@code @BindForm} parameters. */
@NullMarked
package org.formbind.internal.web;

import org.jspecify.annotations.NullMarked;
