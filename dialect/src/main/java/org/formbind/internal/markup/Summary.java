package org.formbind.internal.markup;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Below;
import org.formbind.internal.place.Form;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.Property;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.Piece;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** Every error of the forms. One whose field was posted links to it, and the others are still listed. */
public record Summary(Page page, Look look) {
    /** The list, or nothing if there is no error. */
    public Markup draw(List<Form> forms) {
        Markup items = new Markup();
        for (Form form : forms) {
            Set<ObjectError> listed = Collections.newSetFromMap(new IdentityHashMap<>());
            form.errors().visit(form.root(), (error, place) -> {
                if (listed.add(error)) {
                    item(items, labelOf(place), error, place.parent() == null ? null : targetOf(place));
                }
            });
            form.errors().all().stream()
                    .filter(listed::add)
                    .forEach(error ->
                            item(items, error instanceof FieldError field ? field.getField() : "", error, null));
        }
        return items.isEmpty()
                ? items
                : new Markup().open(look, Piece.SUMMARY_LIST).add(items).close(look, Piece.SUMMARY_LIST);
    }

    private void item(Markup out, String label, ObjectError error, @Nullable String target) {
        String text = (label.isEmpty() ? "" : label + ": ") + page.labels().of(error);
        String id = page.ids().next("bind-summary-item");
        page.ids().summarize(error, id);
        out.open("li", "id", id);
        if (target == null) {
            out.text(text);
        } else {
            page.ids().link(target);
            out.open(look, Piece.SUMMARY_LINK, "href", "#" + target).text(text).close(look, Piece.SUMMARY_LINK);
        }
        out.close("li");
    }

    /** Such as "Lines 2, Quantity". */
    private String labelOf(Place place) {
        StringBuilder label = new StringBuilder();
        for (Place step : Lineage.of(place)) {
            if (step.parent() != null && !step.isPartOfMapRow()) {
                boolean numbered = step.slot() != null && !step.isMapRow();
                label.append(label.isEmpty() ? "" : numbered ? " " : ", ")
                        .append(page.labels().of(step));
            }
        }
        return label.toString();
    }

    /** A hidden key or id cannot take the focus, so its error leads to the first control of its row. */
    private static @Nullable String targetOf(Place place) {
        Place parent = requireNonNull(place.parent());
        FieldOutcome above = parent.posted();
        if (place.slot() != null && above != null && above.input().given()) {
            return parent.id();
        }
        return firstControl(isHidden(place) ? parent : place);
    }

    private static @Nullable String firstControl(Place place) {
        FieldOutcome posted = place.posted();
        if (posted == null && !place.isMapRow()) {
            return null;
        }
        if (posted != null && (posted.input().given() || posted.input().marked())) {
            return place.id();
        }
        for (Place below : Below.of(place, notPosted -> false)) {
            String found = isHidden(below) ? null : firstControl(below);
            if (found != null) {
                return found;
            }
        }
        return posted != null
                        && posted.input().listed()
                        && !place.form().errors().shownAt(place).isEmpty()
                ? place.id()
                : null;
    }

    private static boolean isHidden(Place place) {
        Property property = place.property();
        FieldOutcome posted = place.posted();
        if (place.isKey() && place.isPartOfMapRow()) {
            return !requireNonNull(requireNonNull(place.parent()).slot()).isFresh()
                    && (posted == null || posted.read(MetadataField.WAS) == null);
        }
        return property != null
                && (property.mapping().id() || property.mapping().version());
    }
}
