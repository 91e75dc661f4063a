package org.formbind.internal.page;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.formbind.internal.place.Constraints;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.KindsShape;
import org.jspecify.annotations.Nullable;

/** A field as templates ask about it. Its getters are promised to templates, though the class is not. */
public final class FieldView {
    private final Page page;
    private final Place place;

    public FieldView(Page page, Place place) {
        this.page = page;
        this.place = place;
    }

    Place place() {
        return place;
    }

    /** The id of its control. */
    public String getId() {
        return place.id();
    }

    public String getName() {
        return place.name();
    }

    public String getLabel() {
        return page.labels().of(place.isPartOfMapRow() && !place.isKey() ? requireNonNull(place.parent()) : place);
    }

    public @Nullable String getHelp() {
        return page.labels().helpOf(place);
    }

    public @Nullable Object getValue() {
        return place.value();
    }

    /** The name of the value's kind; null if its type has none. */
    public @Nullable String getKind() {
        KindsShape.Kind kind = place.content().kind();
        return kind == null ? null : kind.name();
    }

    /** The names of the kinds that a collection's rows can have. */
    public List<String> getKinds() {
        return place.shape().row() == null
                ? List.of()
                : place.rows().content().kinds().stream()
                        .map(KindsShape.Kind::name)
                        .toList();
    }

    public boolean isRequired() {
        Constraints constraints = place.constraints();
        return constraints.refusesBlank(place.shape().type() == String.class) || constraints.mustBeTrue();
    }

    public boolean isInvalid() {
        return !place.form().errors().shownAt(place).isEmpty();
    }

    public List<String> getErrors() {
        return place.form().errors().shownAt(place).stream()
                .map(page.labels()::of)
                .toList();
    }
}
