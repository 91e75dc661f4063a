package org.formbind.internal.formtree;

import java.util.IdentityHashMap;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.shape.Property;

/**
 * The properties that lead to a node, without subscripts, such as {@code lines.sku}. All rows share one, and with it
 * their labels.
 */
public final class PropertyPath {
    private final String path;
    private final IdentityHashMap<Property, PropertyPath> below = new IdentityHashMap<>(4);

    private boolean hasControl;

    PropertyPath(String path) {
        this.path = path;
    }

    /** Such as {@code lines.sku}. */
    public String path() {
        return path;
    }

    /** Notes a control for this path, and tells whether it is the first. */
    public boolean isFirstControl() {
        boolean first = !hasControl;
        hasControl = true;
        return first;
    }

    PropertyPath below(Property property) {
        return below.computeIfAbsent(property, unused -> new PropertyPath(FieldNames.member(path, property.name())));
    }
}
