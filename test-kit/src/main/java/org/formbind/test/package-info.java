/** Uses an application's forms in its tests, as a person would. Start with {@link org.formbind.test.FormTester}. */
@NullMarked
package org.formbind.test;

import org.jspecify.annotations.NullMarked;
