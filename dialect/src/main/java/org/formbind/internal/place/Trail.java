package org.formbind.internal.place;

import java.util.IdentityHashMap;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.shape.Property;
import org.jspecify.annotations.Nullable;

/** The properties that lead to a place, with no subscripts. All rows share one, and so can share what depends on it alone. */
public final class Trail {
    private final String path;
    private final IdentityHashMap<Property, Trail> below = new IdentityHashMap<>(4);

    private @Nullable Constraints above;
    private Constraints constraints = Constraints.NONE;

    Trail(String path) {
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

    Trail below(Property property) {
        Trail known = below.get(property);
        if (known == null) {
            known = new Trail(FieldNames.member(path, property.name()));
            below.put(property, known);
        }
        return known;
    }
}
