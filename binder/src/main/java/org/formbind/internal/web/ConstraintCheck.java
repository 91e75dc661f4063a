package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;

import jakarta.validation.ConstraintViolation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.result.ElementIndex;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.util.ObjectUtils;
import org.springframework.validation.SmartValidator;
import org.springframework.validation.ValidationUtils;
import org.springframework.validation.Validator;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/** Runs Bean Validation on a form, and puts each violation on its row. Spring's own adapter words the errors. */
final class ConstraintCheck extends SpringValidatorAdapter {
    private final jakarta.validation.Validator validator;
    private final Validator original;
    private String field = "";

    private ConstraintCheck(Validator original, jakarta.validation.Validator validator) {
        super(validator);
        this.original = original;
        this.validator = validator;
    }

    /** The check that stands in for a validator, or null if it is not Bean Validation. */
    static @Nullable ConstraintCheck of(Validator validator) {
        jakarta.validation.Validator standard = validator instanceof jakarta.validation.Validator itself
                ? itself
                : validator instanceof SmartValidator smart ? smart.unwrap(jakarta.validation.Validator.class) : null;
        return standard == null ? null : new ConstraintCheck(validator, standard);
    }

    void check(
            FormParameter form, List<?> hints, @Nullable Object handler, @Nullable Object argument, FormResult result) {
        Class<?>[] groups = hints.isEmpty()
                ? new Class<?>[0]
                : hints.stream().filter(Class.class::isInstance).toArray(Class<?>[]::new);
        List<Violation> found = new ArrayList<>();
        // The fields of a proxy are empty, and would pass or fail for that.
        Object target = Proxies.real(requireNonNull(result.getTarget()));
        if (form.hints() != null) {
            runOriginal(target, hints, result, found);
            cascade("", target, groups, found);
        }
        if (handler != null) {
            checkParameter(form.parameter(), handler, argument, groups, found);
        }
        if (!found.isEmpty()) {
            found.sort(Violation.IN_ROW_ORDER);
            result.unchanging(() -> addAll(found, result));
        }
    }

    private void addAll(List<Violation> found, FormResult result) {
        ElementIndex elements = new ElementIndex();
        Set<List<Object>> seen = new HashSet<>();
        for (Violation violation : found) {
            if (!result.isFull()) {
                field = violation.path(elements);
                if (seen.add(
                        List.of(field, violation.isOnKey(), violation.source().getMessage()))) {
                    add(violation, result);
                }
            }
        }
    }

    /** A subclass may do more than check constraints. What it rejects stands, and the violations are placed here. */
    @SuppressWarnings("unchecked") // A violation's root is any object.
    private void runOriginal(Object target, List<?> hints, FormResult result, List<Violation> found) {
        if (original.supports(target.getClass())) {
            result.diverting(
                    error -> error.contains(ConstraintViolation.class)
                            && found.add(Violation.of(error.unwrap(ConstraintViolation.class), "", target)),
                    () -> result.unchanging(
                            () -> ValidationUtils.invokeValidator(original, target, result, hints.toArray())));
        }
    }

    /** A validator does not look into a map or list that it is handed, so the beans inside are handed one by one. */
    private void cascade(String path, @Nullable Object value, Class<?>[] groups, List<Violation> found) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, held) -> cascade(ErrorPaths.element(path, key), held, groups, found));
        } else if (value instanceof Collection || ObjectUtils.isArray(value)) {
            List<?> elements = ListShape.elementsOf(value);
            for (int i = 0; i < elements.size(); i++) {
                cascade(ErrorPaths.element(path, i), elements.get(i), groups, found);
            }
        } else if (value instanceof Map.Entry<?, ?> entry) {
            cascade(FieldNames.member(path, "value"), entry.getValue(), groups, found);
        }
        if (value != null && !path.isEmpty() && !Shapes.isPlatformType(value.getClass())) {
            validator.validate(value, groups).forEach(violation -> found.add(Violation.of(violation, path, value)));
        }
    }

    /** Constraints on a parameter and its type arguments can only be checked as part of a call. */
    private void checkParameter(
            MethodParameter parameter,
            Object handler,
            @Nullable Object argument,
            Class<?>[] groups,
            List<Violation> found) {
        Method method = requireNonNull(parameter.getMethod());
        @Nullable Object[] arguments = new Object[method.getParameterCount()];
        arguments[parameter.getParameterIndex()] = argument;
        for (ConstraintViolation<Object> violation :
                validator.forExecutables().validateParameters(handler, method, arguments, groups)) {
            if (Violation.parameterIndex(violation) == parameter.getParameterIndex()) {
                found.add(Violation.of(violation, "", argument));
            }
        }
    }

    private void add(Violation violation, FormResult result) {
        int before = result.getErrorCount();
        processConstraintViolations(Set.of(violation.source()), result);
        if (violation.isOnKey() && result.getErrorCount() > before) {
            result.markAsKeyError(result.getAllErrors().get(before));
        }
    }

    @Override
    protected String determineField(ConstraintViolation<Object> violation) {
        return field;
    }
}
