package org.formbind.internal.place;

import java.util.ArrayList;
import java.util.List;
import org.formbind.internal.result.Outcome;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.FileShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.ScalarShape;
import org.formbind.internal.shape.Shape;

/** The places right below a place. */
public final class Below implements Shape.Visitor<Place> {
    private List<Place> found = List.of();

    private Below() {}

    public static List<Place> of(Place place) {
        Below below = new Below();
        place.shape().accept(below, place);
        return below.found;
    }

    @Override
    public void scalar(ScalarShape shape, Place place) {}

    @Override
    public void file(FileShape shape, Place place) {}

    @Override
    public void any(AnyShape shape, Place place) {}

    @Override
    public void bean(BeanShape shape, Place place) {
        List<Place> members = new ArrayList<>(shape.properties().size());
        Outcome posted = place.posted();
        for (Property property : shape.properties()) {
            if (property.isHeldBy(place.value()) || (posted != null && posted.member(property.name()) != null)) {
                members.add(place.member(property));
            }
        }
        found = members;
    }

    @Override
    public void kinds(KindsShape shape, Place place) {}

    @Override
    public void list(ListShape shape, Place place) {
        found = place.rows().listed();
    }

    @Override
    public void map(MapShape shape, Place place) {
        found = place.rows().listed();
    }

    @Override
    public void entry(EntryShape shape, Place place) {
        found = List.of(place.key(), place.content());
    }
}
