package org.formbind.internal.page;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Below;
import org.formbind.internal.place.Form;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.jspecify.annotations.Nullable;

/** Finds the place behind a variable that holds only its value, such as a fragment's parameter or a row of a sorted list. */
final class Aliases {
    private static final int NEAR = 4;

    /** What has been seen of the forms, a level at a time: the shallowest places of each object, and the rows by key. */
    private final IdentityHashMap<Object, List<Place>> byIdentity = new IdentityHashMap<>(0);

    private final Map<Object, List<Place>> byKey = new HashMap<>(0);
    private final Supplier<List<Form>> forms;
    private @Nullable List<Place> level;
    private final List<Place> unloaded = new ArrayList<>(0);

    Aliases(Supplier<List<Form>> forms) {
        this.forms = forms;
    }

    /** Whether a row is what a loop over its collection hands out. */
    static boolean holds(Place row, @Nullable Object value) {
        if (row.isMapRow()) {
            return value instanceof Map.Entry<?, ?> entry
                    && Objects.equals(entry.getKey(), row.key().value())
                    && holds(row.content(), entry.getValue());
        }
        Object content = OptionalShape.unwrap(value);
        return row.value() == content || (row.shape().isLeaf() && Objects.equals(row.value(), content));
    }

    /** Looks for the very object in the open rows, from the inside out. */
    static @Nullable Place inRows(@Nullable Object value, @Nullable Loop innermost) {
        for (Loop loop = innermost; loop != null; loop = loop.parent()) {
            Place row = loop.row();
            Place found =
                    row.value() == value ? row : row.content().value() == value ? row.content() : below(row, value);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** Looks for the very object in the forms. Each part of them is gone through once a page at most. */
    @Nullable
    Place inForms(@Nullable Object value) {
        if (level == null) {
            level = index(forms.get().stream().map(Form::root).toList());
        }
        List<Place> found = value == null ? List.of() : known(value);
        while (value != null && found.isEmpty() && (!level.isEmpty() || wake())) {
            level = index(level.stream()
                    .filter(this::opens)
                    .flatMap(place -> Below.of(place).stream())
                    .toList());
            found = known(value);
        }
        return only(found);
    }

    private List<Place> known(Object value) {
        List<Place> same = byIdentity.get(value);
        if (same == null && value instanceof Map.Entry<?, ?> entry && entry.getKey() != null) {
            return byKey.getOrDefault(entry.getKey(), List.of()).stream()
                    .filter(row -> holds(row, value))
                    .toList();
        }
        return requireNonNullElse(same, List.of());
    }

    /** Notes the places of one level, and returns those to go on from. A single value counts only as a row's. */
    private List<Place> index(List<Place> places) {
        List<Place> open = new ArrayList<>();
        Set<Object> inThisLevel = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Place place : places) {
            Object value = place.value();
            if (place.isMapRow() && place.key().value() != null) {
                byKey.computeIfAbsent(place.key().value(), unused -> new ArrayList<>(1))
                        .add(place);
            }
            boolean counts = value != null
                    && (!place.shape().isLeaf() || place.slot() != null || (place.isPartOfMapRow() && !place.isKey()));
            if (counts && (!byIdentity.containsKey(value) || inThisLevel.contains(value))) {
                byIdentity.computeIfAbsent(value, unused -> new ArrayList<>(1)).add(place);
                if (inThisLevel.add(value)) {
                    open.add(place);
                }
            }
        }
        return open;
    }

    /** What a template has not loaded cannot be in its variables, and a shared entity is no part of the form. */
    private boolean opens(Place place) {
        Property property = place.property();
        if (!Proxies.isLoaded(requireNonNull(place.value()))) {
            unloaded.add(place);
            return false;
        }
        return property == null || !property.mapping().shared() || place.shape().row() != null;
    }

    /** Goes on with the collections that the template has loaded since they were passed over. */
    private boolean wake() {
        level = unloaded.stream()
                .filter(place -> Proxies.isLoaded(requireNonNull(place.value())))
                .toList();
        return unloaded.removeAll(new HashSet<>(level));
    }

    private static @Nullable Place below(Place start, @Nullable Object value) {
        List<Place> near = List.of(start);
        for (int depth = 0; value != null && depth <= NEAR; depth++) {
            Place found =
                    only(near.stream().filter(place -> place.value() == value).toList());
            if (found != null) {
                return found;
            }
            near = near.stream()
                    .filter(place -> place.value() != null && place.shape().row() == null)
                    .flatMap(place -> Below.of(place).stream())
                    .filter(place -> !place.shape().isLeaf())
                    .toList();
        }
        return null;
    }

    private static @Nullable Place only(List<Place> found) {
        if (found.size() > 1) {
            throw new AuthorMistake("The same object stands at " + Lineage.describe(found.get(0)) + " and at "
                    + Lineage.describe(found.get(1))
                    + ". Repeat over the collection itself, or name the one you mean by its path.");
        }
        return found.isEmpty() ? null : found.get(0);
    }
}
