package org.formbind.internal.place;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.result.Outcome;
import org.formbind.internal.shape.BeanShape;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** The errors of a form, found by place. The binder's own hang on the posted nodes; the rest have a path. */
public final class FormErrors {
    private final @Nullable BindingResult result;
    private final Map<String, List<FieldError>> byPath = new HashMap<>(0);

    private final Map<Place, List<ObjectError>> withRows = new HashMap<>(0);

    FormErrors(@Nullable BindingResult result) {
        this.result = result != null && result.hasErrors() ? result : null;
        for (ObjectError error : all()) {
            if (error instanceof FieldError field && !(result instanceof FormResult own && own.isPlaced(field))) {
                byPath.computeIfAbsent(field.getField(), unused -> new ArrayList<>(1))
                        .add(field);
            }
        }
    }

    public boolean any() {
        return result != null;
    }

    public List<ObjectError> all() {
        return result == null ? List.of() : result.getAllErrors();
    }

    /** The errors to show with a place: its own, and those of its parts that have no control to show them. */
    public List<ObjectError> shownAt(Place place) {
        if (result == null) {
            return List.of();
        }
        if (place.isMapRow()) {
            return concat(own(place.key()), own(place.content()));
        }
        List<ObjectError> errors = own(place);
        Place parent = place.parent();
        if (parent != null
                && parent.is(Build.ENTRY)
                && !place.isKey()
                && !parent.key().isDrawn()) {
            errors = concat(own(parent.key()), errors);
        }
        BeanShape bean = place.shape().asBean();
        if (bean != null && bean.id() != null && !place.member(bean.id()).isDrawn()) {
            errors = concat(errors, own(place.member(bean.id())));
        }
        Outcome node = place.posted();
        if (place.is(Build.LIST) && node != null && node.input().given()) {
            // Each of a thousand boxes asks this.
            List<ObjectError> own = errors;
            return withRows.computeIfAbsent(
                    place,
                    list -> concat(
                            own,
                            list.rows().listed().stream()
                                    .flatMap(row -> own(row).stream())
                                    .toList()));
        }
        return errors;
    }

    /** Visits the errors at and below a place in the order of the form, each with the place it belongs to. */
    public void visit(Place place, BiConsumer<ObjectError, Place> visitor) {
        if (result != null) {
            visit(place, visitor, new TreeSet<>(byPath.keySet()));
        }
    }

    /** What was typed where Spring's own binder, which keeps no tree, rejected it or built no object. */
    @Nullable
    String rejectedText(Place place) {
        if (result == null || result instanceof FormResult) {
            return null;
        }
        if (result.getTarget() == null
                && result.getFieldValue(String.valueOf(Lineage.errorPath(place))) instanceof String typed) {
            return typed;
        }
        return own(place).stream()
                .map(error ->
                        error instanceof FieldError field && field.isBindingFailure() ? field.getRejectedValue() : null)
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .findFirst()
                .orElse(null);
    }

    private void visit(Place place, BiConsumer<ObjectError, Place> visitor, NavigableSet<String> paths) {
        String path = paths.isEmpty() ? null : Lineage.errorPath(place);
        String next = path == null ? null : paths.ceiling(path);
        boolean leadsToError = path != null && next != null && next.startsWith(path);
        if (leadsToError
                || (place.posted() != null && place.posted().wasRead())
                || place.isPartOfMapRow()
                || place.isMapRow()
                || place.parent() == null) {
            if (!place.isMapRow()) {
                own(place).forEach(error -> visitor.accept(error, place));
            }
            Below.of(place).forEach(child -> visit(child, visitor, paths));
        }
    }

    private List<ObjectError> own(Place place) {
        if (place.parent() == null) {
            return requireNonNull(result).getGlobalErrors();
        }
        Outcome node = place.posted();
        List<ObjectError> errors = node == null ? List.of() : List.copyOf(node.errors());
        List<FieldError> atPath = byPath.isEmpty() ? null : byPath.get(Lineage.errorPath(place));
        return atPath == null
                ? errors
                : Stream.concat(errors.stream(), atPath.stream().filter(error -> concerns(error, place)))
                        .toList();
    }

    private boolean concerns(FieldError error, Place place) {
        return !place.isPartOfMapRow() || place.isKey() == (result instanceof FormResult own && own.isKeyError(error));
    }

    private static List<ObjectError> concat(List<ObjectError> first, List<ObjectError> second) {
        return first.isEmpty()
                ? second
                : Stream.concat(first.stream(), second.stream()).toList();
    }
}
