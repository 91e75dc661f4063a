/** Access to members that are not public, in Spring and in optional libraries. */
@NullMarked
package org.formbind.internal.reflection;

import org.jspecify.annotations.NullMarked;
