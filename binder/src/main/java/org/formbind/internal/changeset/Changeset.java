package org.formbind.internal.changeset;

import java.util.List;
import org.formbind.internal.shape.Shape;

/**
 * All that one post asks for. It can be applied to the form object or to a copy, and be shown again.
 *
 * @param shape the form object's declared shape
 * @param objects the changes that may edit or choose an object: all but those of properties such as a text or number
 */
public record Changeset(Shape shape, FieldChange root, List<FieldChange> objects) {}
