package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Supplier;
import org.formbind.BindForm;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.read.Refusals;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.util.Assert;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.util.WebUtils;

/** Resolves {@code @BindForm} parameters. */
public record BindFormResolver(Limits limits, Supplier<Settings> settings) implements HandlerMethodArgumentResolver {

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
        FormParameter form = FormParameter.of(parameter);
        FormResolution resolution = new FormResolution(
                limits, settings.get(), form, requireNonNull(container), webRequest, requireNonNull(binders));
        boolean inModel = resolution.isInModel();
        Object existing = inModel ? resolution.fromModel() : fromSession(form, resolution.request());
        return inModel && existing == null
                ? resolution.resolveAsMissing()
                : resolution.resolve(
                        existing, null, !resolution.isLink(existing != null) && form.isSealed(settings.get()));
    }

    /** Spring fetches by type only what the same controller has stored. */
    private static @Nullable Object fromSession(FormParameter form, HttpServletRequest request) {
        if (!form.isExpectedInSession()) {
            return null;
        }
        Object kept = WebUtils.getSessionAttribute(request, form.name());
        if (kept == null && !request.getMethod().equals("GET")) {
            throw Refusals.malformed(
                    "The form " + Quotes.of(form.name()) + " has expired with its session. Open it again.");
        }
        return kept;
    }
}
