package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.formbind.BindForm;
import org.formbind.error.FormSetupException;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.bind.Binding;
import org.formbind.internal.bind.Rules;
import org.formbind.internal.bind.Target;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.tree.Budget;
import org.formbind.internal.tree.Post;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatusCode;
import org.springframework.ui.ModelMap;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.server.ResponseStatusException;

/** Resolves {@code @BindForm} parameters. */
public final class BindFormResolver implements HandlerMethodArgumentResolver {
    private final Limits limits;
    private final Map<MethodParameter, FormParameter> parameters = new ConcurrentHashMap<>();

    public BindFormResolver(Limits limits) {
        this.limits = limits;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(BindForm.class);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest webRequest,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        Assert.state(container != null && binders != null, "@BindForm is for the parameters of request handlers");
        FormParameter form = parameters.computeIfAbsent(parameter, FormParameter::of);
        HttpServletRequest request = requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class));
        ModelMap model = requireNonNull(container).getModel();
        Object existing = existing(form, model);
        WebDataBinder binder = requireNonNull(binders)
                .createBinder(webRequest, existing, form.name(), ResolvableType.forMethodParameter(parameter));
        FormResult result;
        try {
            result = bind(form, request, existing, binder, container.isBindingDisabled(form.name()));
        } catch (RefusedPostException e) {
            throw new ResponseStatusException(HttpStatusCode.valueOf(e.status()), e.getMessage(), e);
        }
        Object value = result.getTarget();
        result.setTarget(OptionalShape.unwrap(value));
        if (result.change() == null) {
            new FormValidation(form, binder, request).validate(value, result);
        }
        if (result.hasErrors() && !form.isFollowedByErrors()) {
            throw new MethodArgumentNotValidException(parameter, result);
        }
        // A BindingResult parameter takes the last attribute of the model.
        Map<String, Object> attributes = result.getModel();
        container.removeAttributes(attributes);
        container.addAllAttributes(attributes);
        return value;
    }

    private FormResult bind(
            FormParameter form,
            HttpServletRequest request,
            @Nullable Object existing,
            WebDataBinder binder,
            boolean disabled)
            throws IOException {
        HttpSession session = request.getSession(false);
        boolean inSession = existing != null && session != null && session.getAttribute(form.name()) == existing;
        if (existing == null && !request.getMethod().equals("GET") && form.isExpectedInSession()) {
            throw Budget.malformed(
                    "The form " + Budget.quote(form.name()) + " has expired with its session. Open it again.");
        }
        Shapes shapes = Shapes.using(binder.getConversionService());
        Target target =
                new Target(shapes, shapes.of(form.parameter()), form.name(), form.prefixes(), existing, inSession);
        Post post = target.newPost(limits);
        if (!disabled) {
            new RequestReader(request, post).read(target.shape().unwrapped());
        }
        return Binding.run(post, target, Rules.of(binder));
    }

    private static @Nullable Object existing(FormParameter form, ModelMap model) {
        Object existing = OptionalShape.unwrap(model.get(form.name()));
        Class<?> type = form.parameter().nestedIfOptional().getNestedParameterType();
        if (existing != null && !ClassUtils.isAssignableValue(type, existing)) {
            throw new FormSetupException("The model attribute \"" + form.name() + "\" is a "
                    + existing.getClass().getName() + ", so the @BindForm " + type.getName()
                    + " cannot be bound into it. Give one of them another name.");
        }
        return existing;
    }
}
