package org.formbind.internal.changeset;

import java.util.List;
import java.util.Set;
import org.formbind.internal.shape.Shape;

/**
 * The changes that one post asks for, before any is written. They can be applied to the form object or to a copy.
 *
 * @param shape the form object's declared shape
 * @param objects the changes to beans, collections and rows, in which JPA looks for entities
 * @param missing the binder's required fields that were not posted at all, until they are reported
 */
public record Changeset(Shape shape, FieldChange root, List<FieldChange> objects, Set<String> missing) {}
