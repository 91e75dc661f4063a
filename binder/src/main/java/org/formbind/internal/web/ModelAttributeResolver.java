package org.formbind.internal.web;

import org.formbind.internal.name.Names;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shown.PageRecord;
import org.formbind.internal.shown.Part;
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

/** Stands in front of Spring's resolver for model attributes, and takes the requests that are Formbind's. */
final class ModelAttributeResolver implements HandlerMethodArgumentResolver {
    private final HandlerMethodArgumentResolver stock;
    private final Limits limits;
    private final Settings settings;
    private final Loader loader = new Loader();

    ModelAttributeResolver(HandlerMethodArgumentResolver stock, Limits limits, Settings settings) {
        this.stock = stock;
        this.limits = limits;
        this.settings = settings;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return stock.supportsParameter(parameter);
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
                || !(everything || !settings.secrets().isEmpty() || webRequest.getParameter(Names.PAGE) != null)) {
            return stock.resolveArgument(parameter, container, webRequest, binders);
        }
        FormParameter form = FormParameter.of(parameter);
        FormResolution resolution = new FormResolution(limits, settings, form, container, webRequest, binders);
        boolean inModel = resolution.isInModel();
        Object existing = resolution.fromModel();
        boolean link = resolution.isLink(
                inModel || (SealCheck.isRead(resolution.request()) && loader.isAsked(form.name(), webRequest)));
        boolean sealed = settings.sealed() && !link;
        if (!sealed && !everything && webRequest.getParameter(Names.PAGE) == null) {
            return stock.resolveArgument(parameter, container, webRequest, binders);
        }
        PageRecord record = sealed ? null : resolution.untrustedRecord();
        boolean tagged = record == null ? webRequest.getParameter(Names.PAGE) != null : record.is(Part.Trait.TAGGED);
        boolean own = everything
                || record == null
                || (tagged && resolution.renderedInstead(record).isEmpty());
        if (!own || (inModel && existing == null) || container.isBindingDisabled(form.name())) {
            return stock.resolveArgument(parameter, container, tagged ? StockView.of(webRequest) : webRequest, binders);
        }
        return resolution.resolve(
                inModel ? existing : OptionalShape.unwrap(loader.load(form.name(), parameter, binders, webRequest)),
                record,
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
