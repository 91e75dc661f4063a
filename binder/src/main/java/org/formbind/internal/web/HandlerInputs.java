package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.seal.Addresses;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.state.Seal;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.support.RequestContextUtils;

/**
 * Reads what a handler gets beside its form: the path variables and request parameters that choose the object to load,
 * and the fields that a link's query sets.
 */
public final class HandlerInputs {
    private static final String LOADER_PARAMETERS = HandlerInputs.class.getName() + ".loader";
    private static final String LINKED_FIELDS = HandlerInputs.class.getName() + ".linked.";

    private static final String ANY_FORM = "";
    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();
    private static final Map<Class<?>, Map<String, List<String>>> LOADERS = new ConcurrentReferenceHashMap<>();

    private HandlerInputs() {}

    /** The variables of a request's path and query, and the parameters that its form's loader has read. */
    public static Map<String, String> variablesOf(HttpServletRequest request) {
        Map<String, String> all = new LinkedHashMap<>(Addresses.queryOf(request));
        if (request.getAttribute(LOADER_PARAMETERS) instanceof Map<?, ?> read) {
            read.forEach((name, value) -> all.put(name.toString(), value.toString()));
        }
        all.putAll(RequestReader.pathVariablesOf(request));
        return all;
    }

    /** The fields of a model attribute that this request's query has set, with no seal to check them. */
    public static List<String> linkedFields(HttpServletRequest request, String form) {
        return request.getAttribute(LINKED_FIELDS + form) instanceof String[] names ? List.of(names) : List.of();
    }

    /** Whether this request has bound a model attribute as a link, which needs no seal. */
    public static boolean isLink(HttpServletRequest request, String form) {
        return request.getAttribute(LINKED_FIELDS + form) != null;
    }

    /** Notes what a link's query binds. A name that the handler also takes as a {@code @RequestParam} is the application's to check. */
    static void noteLinkedFields(HttpServletRequest request, FormParameter form, @Nullable HandlerMethod handler) {
        BeanShape bean = Shapes.using(null).of(form.parameter()).unwrapped().asBean();
        List<String> declared = handler == null ? List.of() : requestParametersOf(handler.getMethod());
        Predicate<String> binds =
                first -> bean == null || form.prefixes().contains(first) || bean.posted(first) != null;
        List<String> linked = request.getParameterMap().keySet().stream()
                .filter(name -> !declared.contains(name) && !FieldNames.isReserved(name))
                .map(name -> name.replaceFirst("^[_!]", "").replaceFirst("^" + Seal.INHERITED, "_$0"))
                .filter(name -> binds.test(firstSegmentOf(name)))
                .toList();
        noteLinkedFields(request, form, linked);
    }

    static void noteLinkedFields(HttpServletRequest request, FormParameter form, List<String> names) {
        request.setAttribute(LINKED_FIELDS + form.name(), names.toArray(String[]::new));
    }

    /** The posted values of the {@code @RequestParam}s that the {@code @ModelAttribute} method of a form takes. */
    static Map<String, String> loaderParameters(
            HttpServletRequest request, String form, @Nullable HandlerMethod handler) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String name :
                handler == null ? List.<String>of() : loaderParameterNames(request, form, handler.getBeanType())) {
            String[] posted = request.getParameterValues(name);
            if (posted != null) {
                values.put(name, Arrays.stream(posted).distinct().collect(Collectors.joining(",")));
            }
        }
        request.setAttribute(LOADER_PARAMETERS, values);
        return values;
    }

    /** The loader may be in the controller or in a {@code @ControllerAdvice}. One that fills a {@code Model} may load any form. */
    private static List<String> loaderParameterNames(HttpServletRequest request, String form, Class<?> controller) {
        Map<String, List<String>> byForm = LOADERS.computeIfAbsent(controller, unused -> {
            ApplicationContext context = RequestContextUtils.findWebApplicationContext(request);
            Map<String, List<String>> found = new HashMap<>();
            addLoaders(controller, found);
            (context == null ? List.<ControllerAdviceBean>of() : ControllerAdviceBean.findAnnotatedBeans(context))
                    .stream()
                            .filter(advice -> advice.isApplicableToBeanType(controller))
                            .forEach(advice -> addLoaders(requireNonNull(advice.getBeanType()), found));
            return found;
        });
        return byForm.getOrDefault(form, byForm.getOrDefault(ANY_FORM, List.of()));
    }

    private static String firstSegmentOf(String name) {
        return name.replaceFirst("^\\[['\"]?", "").split("[.\\[\\]'\"]", 2)[0];
    }

    private static void addLoaders(Class<?> controller, Map<String, List<String>> byForm) {
        for (Method method : FormParameter.methodsOf(controller).toList()) {
            ModelAttribute loader = AnnotatedElementUtils.findMergedAnnotation(method, ModelAttribute.class);
            if (loader != null && !AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class)) {
                String named = loader.name().isEmpty()
                        ? ClassUtils.getShortNameAsProperty(method.getReturnType())
                        : loader.name();
                byForm.computeIfAbsent(
                                method.getReturnType() == void.class ? ANY_FORM : named, unused -> new ArrayList<>())
                        .addAll(requestParametersOf(method));
            }
        }
    }

    private static List<String> requestParametersOf(Method method) {
        List<String> names = new ArrayList<>();
        for (MethodParameter parameter : FormParameter.parametersOf(method).toList()) {
            parameter.initParameterNameDiscovery(NAMES);
            RequestParam annotation = parameter.getParameterAnnotation(RequestParam.class);
            if (annotation != null
                    || (!parameter.hasParameterAnnotations()
                            && BeanUtils.isSimpleValueType(parameter.getParameterType()))) {
                names.add(
                        annotation != null && !annotation.name().isEmpty()
                                ? annotation.name()
                                : String.valueOf(parameter.getParameterName()));
            }
        }
        return names;
    }
}
