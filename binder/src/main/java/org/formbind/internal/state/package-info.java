/**
 * The page state: what a page rendered and what it lets a post change. It travels in the hidden field {@code
 * _formbind.page}.
 */
@NullMarked
package org.formbind.internal.state;

import org.jspecify.annotations.NullMarked;
