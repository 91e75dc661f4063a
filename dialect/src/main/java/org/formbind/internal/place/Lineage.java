package org.formbind.internal.place;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.shape.Property;
import org.jspecify.annotations.Nullable;

/** What follows from the way between a place and its form object. */
public final class Lineage {
    private Lineage() {}

    /** The places from the form object down to this one. */
    public static List<Place> of(Place place) {
        List<Place> line = new ArrayList<>();
        for (Place at = place; at != null; at = at.parent()) {
            line.add(at);
        }
        Collections.reverse(line);
        return line;
    }

    /** The path that Spring knows the place by; null inside a row that is on the page alone. */
    public static @Nullable String errorPath(Place place) {
        Place parent = place.parent();
        if (parent == null) {
            return "";
        }
        String above = errorPath(parent);
        if (above == null || place.isPartOfMapRow()) {
            return above;
        }
        Slot slot = place.slot();
        if (slot != null) {
            Object subscript = slot.subscript();
            return subscript == null ? null : ErrorPaths.element(above, subscript);
        }
        Property property = place.property();
        return FieldNames.member(above, property != null ? property.name() : place.isKey() ? "key" : "value");
    }

    /** A place as a message to the author names it. */
    public static String describe(Place place) {
        return Quotes.of(place.parent() == null ? place.form().name() : place.name());
    }

    /** Refuses a place whose value is also one of those that hold it. */
    public static void checkNoCycle(Place place) {
        for (Place above = place.parent(); above != null && place.value() != null; above = above.parent()) {
            if (above.value() == place.value()) {
                throw new AuthorMistake(
                        "The object graph has a cycle: " + describe(place) + " is the same object as " + describe(above)
                                + ". Draw the other properties one by one, or use a form object without the back reference.");
            }
        }
    }

    static AuthorMistake tooDeep(Place place) {
        List<Place> line = of(place);
        line.forEach(Lineage::checkNoCycle);
        return new AuthorMistake(describe(place) + " is nested more than " + (line.size() - 1)
                + " levels deep. Draw a part of the object.");
    }
}
