package org.formbind.internal.place;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;

/** The places right below a place. */
public final class Below {
    private Below() {}

    public static List<Place> of(Place place) {
        return of(place, property -> property.isHeldBy(place.value()));
    }

    /** Of a bean's properties, only those that were posted or are {@code wanted}. No other getter is called, since it might load something. */
    public static List<Place> of(Place place, Predicate<Property> wanted) {
        return switch (place.build()) {
            case SINGLE, FILE, OPEN, UNPICKED -> List.of();
            case BEAN -> members(requireNonNull(place.bean()), place, wanted);
            case LIST, MAP -> place.rows().listed();
            case ENTRY -> List.of(place.key(), place.content());
        };
    }

    private static List<Place> members(BeanShape shape, Place place, Predicate<Property> wanted) {
        List<Place> members = new ArrayList<>(shape.properties().size());
        FieldOutcome posted = place.posted();
        for (Property property : shape.properties()) {
            if (wanted.test(property) || (posted != null && posted.member(property.name()) != null)) {
                members.add(place.member(property));
            }
        }
        return members;
    }
}
