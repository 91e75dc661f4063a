package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.result.ElementIndex;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/**
 * A constraint violation, and where it lies in the form. Bean Validation gives the elements of a set no position, and
 * Spring leaves out the row of a root collection.
 *
 * @param base the path of the object that was validated
 * @param order a text that sorts as the rows stand
 */
record Violation(
        ConstraintViolation<Object> source,
        String base,
        @Nullable Object root,
        List<Path.Node> steps,
        String order) {
    static final Comparator<Violation> IN_ROW_ORDER =
            Comparator.comparing(Violation::order).thenComparing(violation -> violation.source.getMessage());

    static Violation of(ConstraintViolation<Object> source, String base, @Nullable Object root) {
        List<Path.Node> steps = new ArrayList<>();
        StringBuilder order = new StringBuilder().append((char) base.length()).append(base);
        for (Path.Node step : source.getPropertyPath()) {
            if (step.getKind() != ElementKind.METHOD && step.getKind() != ElementKind.PARAMETER) {
                steps.add(step);
                order.append((char) (int) requireNonNullElse(step.getIndex(), 0))
                        .append(ErrorPaths.subscript(requireNonNullElse(step.getKey(), "")))
                        .append(step.getName());
            }
        }
        return new Violation(source, base, root, steps, order.toString());
    }

    static int parameterIndex(ConstraintViolation<?> violation) {
        for (Path.Node step : violation.getPropertyPath()) {
            if (step.getKind() == ElementKind.PARAMETER) {
                return step.as(Path.ParameterNode.class).getParameterIndex();
            }
        }
        return -1;
    }

    boolean isOnKey() {
        return !steps.isEmpty()
                && "<map key>".equals(steps.get(steps.size() - 1).getName());
    }

    String path(ElementIndex known) {
        return requireNonNull(follow(0, base, root, false, known));
    }

    /** The path from this step on. When searching a set, it is null unless the steps pass the bean at fault. */
    private @Nullable String follow(
            int at, String path, @Nullable Object value, boolean searching, ElementIndex known) {
        if (at == steps.size()) {
            return searching && value != source.getInvalidValue() ? null : path;
        }
        Path.Node step = steps.get(at);
        Object container = Shape.unwrap(value);
        if (!step.isInIterable()) {
            return enter(at, path, container, searching, known);
        }
        if (step.getKey() != null) {
            Object held = container instanceof Map<?, ?> map ? map.get(step.getKey()) : null;
            Object entered = isOnKey() && at == steps.size() - 1 ? step.getKey() : held;
            return enter(at, ErrorPaths.element(path, step.getKey()), entered, searching, known);
        }
        List<?> elements =
                container instanceof Iterable || ObjectUtils.isArray(container) ? known.of(container) : List.of();
        Integer index = step.getIndex();
        if (index != null) {
            Object element = index < elements.size() ? elements.get(index) : null;
            return enter(at, ErrorPaths.element(path, index), element, searching, known);
        }
        // Mostly the element itself is at fault, or one of its own properties.
        int likely = known.positionIn(
                elements, step.getKind() == ElementKind.PROPERTY ? source.getLeafBean() : source.getInvalidValue());
        for (int tried = likely < 0 ? 0 : -1; tried < elements.size(); tried++) {
            int i = tried < 0 ? likely : tried;
            String found = enter(at, ErrorPaths.element(path, i), elements.get(i), true, known);
            if (found != null) {
                return found;
            }
        }
        return searching ? null : path;
    }

    private @Nullable String enter(int at, String path, @Nullable Object value, boolean searching, ElementIndex known) {
        Path.Node step = steps.get(at);
        if (step.getKind() != ElementKind.PROPERTY) {
            return follow(at + 1, path, value, searching, known);
        }
        boolean stillSearching = searching && value != source.getLeafBean();
        boolean last =
                steps.stream().skip(at + 1L).noneMatch(later -> later.getKind() != ElementKind.CONTAINER_ELEMENT);
        if (stillSearching && last) {
            return null;
        }
        Property property = Shapes.propertyOf(value, step.getName());
        Object held = property == null ? null : property.get(requireNonNull(value));
        return follow(at + 1, FieldNames.member(path, step.getName()), held, stillSearching, known);
    }
}
