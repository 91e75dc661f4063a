package org.formbind.internal.web;

import org.formbind.internal.name.FieldNames;
import org.formbind.internal.seal.SealCheck;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.PageState;
import org.formbind.internal.state.StatePart;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.ServletModelAttributeMethodProcessor;

/**
 * Wraps Spring's resolver for model attributes. It binds the posts of Formbind's pages itself, and passes all other
 * requests on.
 */
record ModelAttributeResolver(HandlerMethodArgumentResolver spring, Limits limits, Settings settings)
        implements HandlerMethodArgumentResolver {
    private static final Loader LOADER = new Loader();

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return spring.supportsParameter(parameter);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest webRequest,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        ModelAttribute annotation = parameter.getParameterAnnotation(ModelAttribute.class);
        boolean everything = settings.modelAttributes() == Settings.ModelAttributes.ALL;
        if (container == null
                || binders == null
                || (annotation != null && !annotation.binding())
                || BeanUtils.isSimpleValueType(parameter.nestedIfOptional().getNestedParameterType())
                || !(everything || !settings.secrets().isEmpty() || webRequest.getParameter(FieldNames.PAGE) != null)) {
            return spring.resolveArgument(parameter, container, webRequest, binders);
        }
        FormParameter form = FormParameter.of(parameter);
        FormResolution resolution = new FormResolution(limits, settings, form, container, webRequest, binders);
        boolean inModel = resolution.isInModel();
        Object existing = resolution.fromModel();
        boolean link = resolution.isLink(
                inModel || (SealCheck.isRead(resolution.request()) && LOADER.isAsked(form.name(), webRequest)));
        boolean sealed = settings.sealed() && !link;
        if (!sealed && !everything && webRequest.getParameter(FieldNames.PAGE) == null) {
            return spring.resolveArgument(parameter, container, webRequest, binders);
        }
        PageState pageState = sealed ? null : resolution.untrustedState();
        boolean tagged = pageState == null
                ? webRequest.getParameter(FieldNames.PAGE) != null
                : pageState.is(StatePart.Trait.TAGGED);
        boolean own = everything
                || pageState == null
                || (tagged && resolution.renderedInstead(pageState).isEmpty());
        if (!own || (inModel && existing == null) || container.isBindingDisabled(form.name())) {
            return spring.resolveArgument(
                    parameter, container, tagged ? SpringOnlyRequest.of(webRequest) : webRequest, binders);
        }
        return resolution.resolve(
                inModel ? existing : Shape.unwrap(LOADER.load(form.name(), parameter, binders, webRequest)),
                pageState,
                sealed);
    }

    /** Opens Spring's own way of loading an attribute from a path variable or parameter of its name. */
    private static final class Loader extends ServletModelAttributeMethodProcessor {
        Loader() {
            super(true);
        }

        boolean isAsked(String name, NativeWebRequest request) {
            return getRequestValueForAttribute(name, request) != null;
        }

        @Nullable
        Object load(String name, MethodParameter parameter, WebDataBinderFactory binders, NativeWebRequest request)
                throws Exception {
            String value = getRequestValueForAttribute(name, request);
            // Under a collection's name stand its values, and no id.
            boolean collection = Iterable.class.isAssignableFrom(parameter.getParameterType())
                    || parameter.getParameterType().isArray();
            return value == null || collection
                    ? null
                    : createAttributeFromRequestValue(value, name, parameter, binders, request);
        }
    }
}
