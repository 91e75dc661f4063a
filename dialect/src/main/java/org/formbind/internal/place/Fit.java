package org.formbind.internal.place;

import org.formbind.internal.shape.Shape;

/** What one control can hold. */
public final class Fit {
    private Fit() {}

    /** Whether a value of the place, or each of its elements, can be read from one text. */
    public static boolean isText(Place place) {
        return isText(place, place.shape().single());
    }

    public static boolean isFiles(Place place) {
        return Build.of(place.shape().single()) == Build.FILE;
    }

    /** Refuses a place whose whole value cannot be read from one text. */
    public static void checkSingle(Place place) {
        if (!isText(place, place.shape())) {
            throw new AuthorMistake(
                    Lineage.describe(place) + " is a " + place.shape().type().getSimpleName()
                            + ", which one such control cannot hold. Name a value inside it, draw it with an editor element, or register a Converter from String.");
        }
    }

    private static boolean isText(Place place, Shape shape) {
        return shape.codec() != null || shape.isUntyped() || Texts.editorOf(place, shape) != null;
    }
}
