package org.formbind.internal.place;

import java.util.List;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;

/** The places right below a place. */
public final class Below {
    private Below() {}

    public static List<Place> of(Place place) {
        Shape shape = place.shape();
        if (shape instanceof BeanShape bean) {
            return bean.properties().stream()
                    .filter(Property::isBindable)
                    .map(place::member)
                    .toList();
        }
        if (shape instanceof EntryShape) {
            return List.of(place.key(), place.content());
        }
        return shape instanceof ListShape || shape instanceof MapShape
                ? place.rows().listed()
                : List.of();
    }
}
