/**
 * A form object as a tree of nodes, each with its field name, value, typed text and errors. It knows no template
 * engine.
 */
@NullMarked
package org.formbind.internal.formtree;

import org.jspecify.annotations.NullMarked;
