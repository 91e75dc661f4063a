/** What surrounds each example: the menu, its sources, and what was posted and bound. */
@NullMarked
package org.formbind.demo.frame;

import org.jspecify.annotations.NullMarked;
