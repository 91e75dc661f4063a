/**
 * What one rendering of a template keeps track of: which node a path means, which ids are used, and the page state so
 * far.
 */
@NullMarked
package org.formbind.internal.rendercontext;

import org.jspecify.annotations.NullMarked;
