package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.formbind.internal.formtree.Constraints;
import org.formbind.internal.formtree.FormModel;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.web.FormParameter;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.validation.BindingResult;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.spring6.context.SpringContextUtils;

/** Finds the model attributes that a page renders as forms, and the handler parameters that will bind them. */
public final class FormModels {
    private static final Map<Class<?>, Map<String, List<FormParameter>>> BY_CONTROLLER =
            new ConcurrentReferenceHashMap<>();

    private final ITemplateContext context;
    private final Map<String, FormModel> byName = new HashMap<>();

    FormModels(ITemplateContext context) {
        this.context = context;
    }

    FormModel named(String name) {
        return byName.computeIfAbsent(name, this::create);
    }

    /** Whether a handler or Spring treats this name as a form object. */
    boolean isKnown(String name) {
        return byName.containsKey(name)
                || resultOf(name) != null
                || parameters(name).stream().anyMatch(form -> form.isBindForm() || context.getVariable(name) != null);
    }

    /** Whether the controller that rendered this page binds this form. */
    public boolean isBound(FormModel form) {
        return !parameters(form.name()).isEmpty();
    }

    /** Whether that controller takes a model attribute from posts alone. */
    public boolean isOnlyPosted(String name) {
        return !parameters(name).isEmpty() && parameters(name).stream().allMatch(FormParameter::takesOnlyPosts);
    }

    /** The forms that Spring made a result for, or with no Spring MVC around, every variable. */
    List<FormModel> all() {
        List<String> names = context.getVariableNames().stream()
                .filter(name -> !name.contains("."))
                .sorted()
                .toList();
        boolean inMvc = SpringContextUtils.getRequestContext(context) != null;
        return names.stream()
                .filter(name ->
                        inMvc ? isKnown(name) : !PathScope.isLocal(context, name) && context.getVariable(name) != null)
                .map(this::named)
                .toList();
    }

    private FormModel create(String name) {
        BindingResult result = resultOf(name);
        Object value = Shape.unwrap(
                result != null && PathScope.isLocal(context, name) ? result.getTarget() : context.getVariable(name));
        List<FormParameter> parameters = parameters(name).stream()
                .filter(form -> value == null || ClassUtils.isAssignableValue(form.objectType(), value))
                .toList();
        Shape posted = result instanceof FormResult own ? own.shape() : null;
        if (value == null && posted == null && parameters.isEmpty()) {
            throw new TemplateMistake("The model has no attribute \"" + name + "\". Add it in the controller.");
        }
        Shapes usual = Shapes.using(
                context.getVariable(ConversionService.class.getName()) instanceof ConversionService service
                        ? service
                        : null);
        Shapes shapes =
                result instanceof FormResult own ? requireNonNullElse(own.shapes(), usual) : usual.fitting(result);
        Shape shape = posted != null
                ? posted
                : parameters.isEmpty()
                        ? AnyShape.ANY
                        : shapes.of(parameters.get(0).parameter());
        return new FormModel(name, value, result, new FormModel.Declared(shapes, shape, constraintsOf(parameters)));
    }

    /** If any handler takes the form without the default constraints, a browser must not insist on them. */
    private static Constraints constraintsOf(List<FormParameter> all) {
        List<FormParameter> parameters =
                all.stream().filter(FormParameter::isBindForm).toList();
        if (parameters.isEmpty()) {
            return Constraints.VALID;
        }
        boolean validated = parameters.stream()
                .allMatch(form -> form.hints() != null
                        && Constraints.coversDefaultGroup(form.hints())
                        && Constraints.coversDefaultGroup(form.methodGroups()));
        FormParameter first = parameters.get(0);
        return parameters.size() > 1
                ? new Constraints(List.of(), null, validated)
                : new Constraints(
                        List.of(first.parameter().getParameterAnnotations()), first.annotatedType(), validated);
    }

    @Nullable
    BindingResult resultOf(String name) {
        return context.getVariable(BindingResult.MODEL_KEY_PREFIX + name) instanceof BindingResult result
                ? result
                : null;
    }

    /** A root map has lost its type arguments, but the handler that takes it back declares them. */
    public List<FormParameter> parameters(String name) {
        return context.getVariable(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod handler
                ? BY_CONTROLLER
                        .computeIfAbsent(handler.getBeanType(), FormModels::parametersOf)
                        .getOrDefault(name, List.of())
                : List.of();
    }

    private static Map<String, List<FormParameter>> parametersOf(Class<?> controller) {
        return FormParameter.allIn(controller)
                .map(FormParameter::of)
                .sorted(Comparator.comparing(form -> !form.isBindForm()))
                .collect(Collectors.groupingBy(FormParameter::name));
    }
}
