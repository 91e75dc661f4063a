package org.formbind.internal.page;

import java.util.List;
import java.util.function.Supplier;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Below;
import org.formbind.internal.place.Form;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.ScalarShape;
import org.jspecify.annotations.Nullable;

/** Finds the place behind a fragment's parameter or a {@code th:with} variable, which holds only its value. */
final class Aliases {
    private static final int DEEPEST = 4;

    private Aliases() {}

    /** Looks for the very object: in the open rows from the inside out, then in the forms. */
    static @Nullable Place find(@Nullable Object value, @Nullable Loop innermost, Supplier<List<Form>> forms) {
        for (Loop loop = innermost; loop != null; loop = loop.parent()) {
            Place row = loop.row();
            Place found = row.value() == value
                    ? row
                    : row.content().value() == value ? row.content() : below(List.of(row), value);
            if (found != null) {
                return found;
            }
        }
        return below(forms.get().stream().map(Form::root).toList(), value);
    }

    /** Single values are shared too freely for their identity to say where they stand. */
    private static @Nullable Place below(List<Place> starts, @Nullable Object value) {
        List<Place> level = starts;
        for (int depth = 0; value != null && depth <= DEEPEST; depth++) {
            List<Place> found =
                    level.stream().filter(place -> place.value() == value).toList();
            if (found.size() > 1) {
                throw new AuthorMistake("The same object stands at " + Lineage.describe(found.get(0)) + " and at "
                        + Lineage.describe(found.get(1)) + ". Select the one you mean with th:object.");
            }
            if (!found.isEmpty()) {
                return found.get(0);
            }
            level = level.stream()
                    .filter(place -> place.value() != null
                            && (place.shape() instanceof BeanShape || place.shape() instanceof EntryShape))
                    .flatMap(place -> Below.of(place).stream())
                    .filter(place -> !(place.shape() instanceof ScalarShape))
                    .toList();
        }
        return null;
    }
}
