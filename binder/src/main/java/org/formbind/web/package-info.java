/** Plugs the binder into Spring MVC. */
@NullMarked
package org.formbind.web;

import org.jspecify.annotations.NullMarked;
