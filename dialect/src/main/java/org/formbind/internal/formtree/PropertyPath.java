package org.formbind.internal.formtree;

import java.util.IdentityHashMap;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.shape.Property;
import org.jspecify.annotations.Nullable;

/**
 * The properties that lead to a node, without subscripts, such as {@code lines.sku}. All rows share one, and with it
 * their labels and constraints.
 */
public final class PropertyPath {
    private final String path;
    private final IdentityHashMap<Property, PropertyPath> below = new IdentityHashMap<>(4);

    private @Nullable Constraints above;
    private Constraints constraints = Constraints.NONE;

    PropertyPath(String path) {
        this.path = path;
    }

    /** What Bean Validation asks of the last property, in a bean that has these constraints. */
    Constraints constraintsBelow(Constraints bean, Property property) {
        if (!bean.equals(above)) {
            above = bean;
            constraints = bean.of(property);
        }
        return constraints;
    }

    /** Such as {@code lines.sku}. */
    public String path() {
        return path;
    }

    PropertyPath below(Property property) {
        PropertyPath known = below.get(property);
        if (known == null) {
            known = new PropertyPath(FieldNames.member(path, property.name()));
            below.put(property, known);
        }
        return known;
    }
}
