/** Writes the HTML for nodes: controls, hidden fields, row buttons and whole editors. */
@NullMarked
package org.formbind.internal.htmlwriter;

import org.jspecify.annotations.NullMarked;
