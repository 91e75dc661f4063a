/** The state of one rendering, and how a template's paths find their places in it. */
@NullMarked
package org.formbind.internal.page;

import org.jspecify.annotations.NullMarked;
