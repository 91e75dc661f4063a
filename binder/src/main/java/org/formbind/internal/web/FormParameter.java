package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.formbind.BindForm;
import org.formbind.error.FormSetupException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import org.springframework.web.bind.annotation.SessionAttributes;

/**
 * What a {@code @BindForm} parameter declares.
 *
 * @param prefixes the names that the fields may begin with
 * @param hints the validation groups; null if the parameter is not marked for validation
 * @param constrained whether the parameter itself, or a type argument of it, carries constraints
 */
public record FormParameter(
        MethodParameter parameter,
        String name,
        List<String> prefixes,
        @Nullable List<Object> hints,
        boolean constrained) {
    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    public static FormParameter of(MethodParameter original) {
        MethodParameter parameter = original.clone();
        parameter.initParameterNameDiscovery(NAMES);
        String own = parameter.getParameterName();
        String name = nameOf(parameter, own);
        List<Object> hints = Arrays.stream(parameter.getParameterAnnotations())
                .map(ValidationAnnotationUtils::determineValidationHints)
                .filter(Objects::nonNull)
                .findFirst()
                .map(List::of)
                .orElse(null);
        boolean constrained = Arrays.stream(parameter.getParameterAnnotations()).anyMatch(FormParameter::isConstraint)
                || hasAnnotatedArguments(parameter.getParameter().getAnnotatedType());
        return new FormParameter(
                parameter,
                name,
                own == null || own.equals(name) ? List.of(name) : List.of(name, own),
                hints,
                constrained);
    }

    boolean isFollowedByErrors() {
        Class<?>[] types = parameter.getExecutable().getParameterTypes();
        int next = parameter.getParameterIndex() + 1;
        return next < types.length && Errors.class.isAssignableFrom(types[next]);
    }

    boolean isExpectedInSession() {
        SessionAttributes kept =
                AnnotatedElementUtils.findMergedAnnotation(parameter.getContainingClass(), SessionAttributes.class);
        return kept != null
                && (List.of(kept.names()).contains(name)
                        || List.of(kept.types()).contains(parameter.getParameterType()));
    }

    private static String nameOf(MethodParameter parameter, @Nullable String own) {
        String given =
                requireNonNull(parameter.getParameterAnnotation(BindForm.class)).value();
        if (!given.isEmpty()) {
            return given;
        }
        Class<?> type =
                ResolvableType.forMethodParameter(parameter.nestedIfOptional()).toClass();
        boolean container = type.isArray()
                || Stream.of(Map.class, Iterable.class, Map.Entry.class).anyMatch(kind -> kind.isAssignableFrom(type));
        if (!container && !BeanUtils.isSimpleValueType(type)) {
            return ClassUtils.getShortNameAsProperty(type);
        }
        if (own == null) {
            throw new FormSetupException("The @BindForm parameter of " + parameter.getExecutable()
                    + " has no name. Compile with -parameters, or write @BindForm(\"name\").");
        }
        return own;
    }

    private static boolean isConstraint(Annotation annotation) {
        return Arrays.stream(annotation.annotationType().getAnnotations())
                        .anyMatch(meta -> meta.annotationType().getName().equals("jakarta.validation.Constraint"))
                || annotation.annotationType().getName().startsWith("jakarta.validation.constraints.");
    }

    private static boolean hasAnnotatedArguments(AnnotatedType type) {
        return type instanceof AnnotatedParameterizedType generic
                && Arrays.stream(generic.getAnnotatedActualTypeArguments())
                        .anyMatch(argument -> argument.getAnnotations().length > 0 || hasAnnotatedArguments(argument));
    }
}
