package org.formbind.internal.web;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyEditorRegistrar;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.util.ObjectUtils;
import org.springframework.validation.DataBinder;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Keeps the binder that Spring has made for each model attribute of a request, so that a page can tell which fields it allows. */
public final class RequestBinders implements PropertyEditorRegistrar {

    private static final String PREFIX = RequestBinders.class.getName() + '.';

    private RequestBinders() {}

    /** A registrar is handed each new binder, so this is one that registers nothing. */
    static void install(RequestMappingHandlerAdapter adapter) {
        if (adapter.getWebBindingInitializer() instanceof ConfigurableWebBindingInitializer initializer) {
            initializer.setPropertyEditorRegistrars(ObjectUtils.addObjectToArray(
                    requireNonNullElse(initializer.getPropertyEditorRegistrars(), new PropertyEditorRegistrar[0]),
                    new RequestBinders()));
        }
    }

    /** The binder of a model attribute, as the {@code @InitBinder} methods have left it; null if the current request has made none. */
    public static @Nullable DataBinder of(String attribute) {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        return request == null
                ? null
                : (DataBinder) request.getAttribute(PREFIX + attribute, RequestAttributes.SCOPE_REQUEST);
    }

    @Override
    public void registerCustomEditors(PropertyEditorRegistry registry) {
        if (registry instanceof DataBinder binder
                && binder.getTarget() != null
                && RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current) {
            current.getRequest().setAttribute(PREFIX + binder.getObjectName(), binder);
        }
    }
}
