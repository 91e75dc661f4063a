package org.formbind.benchmarks;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.formbind.limit.Limits;
import org.formbind.web.FormbindConfigurer;
import org.springframework.beans.MutablePropertyValues;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.web.bind.ServletRequestDataBinder;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.ServletRequestDataBinderFactory;
import org.springframework.web.util.WebUtils;

/** Both binders with one conversion service. Formbind is called through the resolver of {@code @BindForm}. */
final class Binders {
    private final ConversionService conversions = new DefaultFormattingConversionService();
    private final HandlerMethodArgumentResolver resolver;
    private final Map<Class<?>, MethodParameter> parameters = new HashMap<>();
    private final WebDataBinderFactory factory;

    Binders() {
        this(Limits.defaults());
    }

    Binders(Limits limits) {
        resolver = new FormbindConfigurer(limits).argumentResolver();
        ConfigurableWebBindingInitializer initializer = new ConfigurableWebBindingInitializer();
        initializer.setConversionService(conversions);
        factory = new ServletRequestDataBinderFactory(List.of(), initializer);
        for (Method handler : Forms.Handlers.class.getMethods()) {
            parameters.put(handler.getParameterTypes()[0], new MethodParameter(handler, 0));
        }
    }

    Object formbind(HttpServletRequest post, Class<?> type) throws Exception {
        return formbind(post, type, new ModelAndViewContainer());
    }

    Object formbind(HttpServletRequest post, Class<?> type, ModelAndViewContainer model) throws Exception {
        return requireNonNull(resolver.resolveArgument(
                requireNonNull(parameters.get(type)), model, new ServletWebRequest(post), factory));
    }

    /** The data binder alone, which spares Spring the work of its resolver. */
    Object spring(HttpServletRequest post, Object target) {
        WebDataBinder binder = new WebDataBinder(target);
        binder.setConversionService(conversions);
        binder.bind(new MutablePropertyValues(WebUtils.getParametersStartingWith(post, null)));
        return target;
    }

    Object springRecord(HttpServletRequest post, Class<?> type) {
        ServletRequestDataBinder binder = new ServletRequestDataBinder(null);
        binder.setConversionService(conversions);
        binder.setTargetType(ResolvableType.forClass(type));
        binder.construct(post);
        return requireNonNull(binder.getTarget());
    }
}
