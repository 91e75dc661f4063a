package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.formbind.BindForm;
import org.formbind.error.FormSetupException;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.state.Secrets;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.SynthesizingMethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.method.annotation.ModelFactory;

/**
 * What a {@code @BindForm} parameter or a model attribute declares.
 *
 * @param prefixes the names that the fields may begin with
 * @param hints the validation groups; null if the parameter is not marked for validation
 * @param constrained whether the parameter itself, or a type argument of it, carries constraints
 * @param type its type in the controller that has it
 * @param sealed what {@code @BindForm} says of a seal; null if nothing
 * @param methodGroups those that {@code @Validated} on the method names, which Spring uses where it validates the whole call
 */
public record FormParameter(
        MethodParameter parameter,
        String name,
        List<String> prefixes,
        @Nullable List<Object> hints,
        boolean constrained,
        ResolvableType type,
        AnnotatedType annotatedType,
        boolean isBindForm,
        @Nullable Boolean sealed,
        List<Class<?>> methodGroups) {
    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();
    private static final Map<MethodParameter, FormParameter> KNOWN = new ConcurrentReferenceHashMap<>();
    private static final Pattern FRAMEWORK_TYPE =
            Pattern.compile("(org\\.springframework\\.(ui|validation|web|http|data|security)|jakarta)\\..*");

    public static FormParameter of(MethodParameter parameter) {
        return KNOWN.computeIfAbsent(parameter, FormParameter::read);
    }

    private static FormParameter read(MethodParameter original) {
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
        AnnotatedType annotatedType = parameter.getParameter().getAnnotatedType();
        boolean constrained = Arrays.stream(parameter.getParameterAnnotations()).anyMatch(FormParameter::isConstraint)
                || hasAnnotatedArguments(annotatedType);
        BindForm annotation = parameter.getParameterAnnotation(BindForm.class);
        Validated onMethod = AnnotationUtils.findAnnotation(requireNonNull(parameter.getMethod()), Validated.class);
        return new FormParameter(
                parameter,
                name,
                own == null || own.equals(name) ? List.of(name) : List.of(name, own),
                hints,
                constrained,
                // With the parameter itself as the type, Spring would take Bean Validation off the binder.
                ResolvableType.forType(GenericTypeResolver.resolveType(
                        parameter.getGenericParameterType(), parameter.getContainingClass())),
                annotatedType,
                annotation != null,
                (annotation == null || annotation.sealed().length == 0)
                        ? null
                        : annotation.sealed()[0],
                onMethod == null ? List.of() : List.of(onMethod.value()));
    }

    /** The class of the form object, which the parameter may have in an {@code Optional}. */
    public Class<?> objectType() {
        return parameter.nestedIfOptional().getNestedParameterType();
    }

    /** Whether Spring could take the parameter for a model attribute, or it has {@code @BindForm}. */
    public static boolean mayBeForm(MethodParameter parameter) {
        if (parameter.hasParameterAnnotation(BindForm.class)
                || parameter.hasParameterAnnotation(ModelAttribute.class)) {
            return true;
        }
        Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
        return !Shapes.isPlatformType(type)
                && !BeanUtils.isSimpleProperty(type)
                && !FRAMEWORK_TYPE.matcher(type.getName()).matches()
                && Arrays.stream(parameter.getParameterAnnotations())
                        .noneMatch(annotation ->
                                annotation.annotationType().getName().startsWith("org.springframework.web."));
    }

    /** The parameters of a controller's handlers that may be forms, in the same order on every run. */
    public static Stream<MethodParameter> allIn(Class<?> controller) {
        return methodsOf(controller)
                .sorted(Comparator.comparing(Method::toString))
                .flatMap(FormParameter::parametersOf)
                .map(parameter -> parameter.withContainingClass(controller))
                .filter(parameter -> parameter.hasParameterAnnotation(BindForm.class)
                        || (AnnotatedElementUtils.hasAnnotation(parameter.getExecutable(), RequestMapping.class)
                                && mayBeForm(parameter)));
    }

    static Stream<Method> methodsOf(Class<?> controller) {
        return Stream.of(ReflectionUtils.getUniqueDeclaredMethods(controller, ReflectionUtils.USER_DECLARED_METHODS));
    }

    static Stream<MethodParameter> parametersOf(Method method) {
        return IntStream.range(0, method.getParameterCount()).mapToObj(i -> new SynthesizingMethodParameter(method, i));
    }

    /** Whether its handler is mapped to posts and the like alone. */
    public boolean takesOnlyPosts() {
        RequestMapping mapping =
                AnnotatedElementUtils.findMergedAnnotation(parameter.getExecutable(), RequestMapping.class);
        return mapping != null
                && mapping.method().length > 0
                && !List.of(mapping.method()).contains(RequestMethod.GET);
    }

    static boolean onlyReads(RequestMapping mapping) {
        return mapping.method().length > 0
                && Set.of(RequestMethod.GET, RequestMethod.HEAD).containsAll(List.of(mapping.method()));
    }

    public boolean isSealed(Settings settings) {
        if (sealed == null) {
            return settings.sealed();
        }
        if (sealed && settings.secrets().isEmpty()) {
            throw new FormSetupException("The form of " + parameter.getExecutable()
                    + " is sealed, and there is no secret to sign with. " + Secrets.ADVICE);
        }
        return sealed;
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
        BindForm annotation = parameter.getParameterAnnotation(BindForm.class);
        if (annotation == null) {
            return ModelFactory.getNameForParameter(parameter);
        }
        String given = annotation.value();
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

    static boolean isConstraint(Annotation annotation) {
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
