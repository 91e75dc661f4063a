package org.formbind.internal.place;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.Objects;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.text.PropertyEditors;
import org.jspecify.annotations.Nullable;

/** The text that a control shows for a place. */
public final class Texts {
    private Texts() {}

    /** What was typed, or else the value in the application's format. */
    public static String shown(Place place) {
        String typed = typed(place);
        return typed != null ? typed : of(place, place.shape(), place.value());
    }

    /** What the redisplayed post held, unless the controller has put another value there since. */
    public static @Nullable String typed(Place place) {
        FieldOutcome node = place.posted();
        if (node == null) {
            return place.form().errors().rejectedText(place);
        }
        Property property = place.property();
        if (property != null && property.mapping().version() && !node.wasRead()) {
            return null;
        }
        boolean stands = node.wasRejected()
                || place.isKey()
                || (node.wasRead() && Objects.equals(OptionalShape.unwrap(node.value()), place.value()));
        return stands ? node.text() : null;
    }

    /** The text for the value of a place, or for one of its elements or options. */
    public static String of(Place place, Shape declared, @Nullable Object value) {
        DisplayTexts display = place.form().display();
        return value == null
                ? ""
                : place.isKey()
                        ? display.key(declared, value)
                        : display.text(declared, value, editorOf(place, declared));
    }

    /** The editor or formatter that an {@code @InitBinder} method registered for values of this shape here. */
    public static @Nullable PropertyEditor editorOf(Place place, Shape shape) {
        PropertyEditors editors = place.form().editors();
        return editors == null
                ? null
                : editors.find(
                        shape.type(),
                        editors.dependOnPaths() ? requireNonNullElse(Lineage.errorPath(place), place.name()) : "");
    }

    /** The key that a template's subscript means, which may be text for a key of any type. */
    static Object keyOf(Shape keyShape, Object subscript, Place map) {
        if (keyShape.type().isInstance(subscript) || keyShape.type() == String.class) {
            return subscript;
        }
        Object key = requireNonNull(keyShape.codec()).keyOrNull(subscript.toString());
        if (key == null) {
            throw new AuthorMistake(Quotes.of(subscript.toString()) + " is no key for " + Lineage.describe(map)
                    + ". Its keys are of type " + keyShape.type().getSimpleName() + ".");
        }
        return key;
    }
}
