/** The Thymeleaf processors. Each reads its tag's attributes and hands over to the HTML writers. */
@NullMarked
package org.formbind.internal.tagprocessor;

import org.jspecify.annotations.NullMarked;
