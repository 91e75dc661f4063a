package org.formbind.internal.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.formbind.BindForm;
import org.formbind.internal.jpa.JpaModel;
import org.formbind.internal.shape.Mappings;
import org.formbind.internal.shape.PersistenceModel;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.ServletModelAttributeMethodProcessor;

/**
 * Puts Formbind into the finished MVC beans. A {@code WebMvcConfigurer} cannot go before Spring's own resolvers, and is not
 * called at all under {@code WebMvcConfigurationSupport}.
 */
public record MvcInstallation(Limits limits, Settings settings, HandlerMethodArgumentResolver forms) {
    /** Installs it in a context, and in each child that has no Formbind of its own, as the context of a {@code DispatcherServlet} may be. */
    public void intoTree(ApplicationContext context) {
        into(context);
        if (context instanceof ConfigurableApplicationContext parent) {
            parent.addApplicationListener(event -> {
                if (event instanceof ContextRefreshedEvent started && !parent.equals(started.getApplicationContext())) {
                    into(started.getApplicationContext());
                }
            });
        }
    }

    private void into(ApplicationContext context) {
        context.getBeansOfType(RequestMappingHandlerAdapter.class).values().forEach(this::into);
        for (HandlerExceptionResolverComposite composite :
                context.getBeansOfType(HandlerExceptionResolverComposite.class).values()) {
            List<HandlerExceptionResolver> resolvers = new ArrayList<>(composite.getExceptionResolvers());
            RefusalResolver.addTo(resolvers);
            composite.setExceptionResolvers(resolvers);
        }
        // A sealed handler with no secret is to fail now, and not at its first post.
        context.getBeansOfType(RequestMappingHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().values().stream())
                .flatMap(handler -> Arrays.stream(handler.getMethodParameters()))
                .filter(parameter -> forms.supportsParameter(parameter)
                        && requireNonNull(parameter.getParameterAnnotation(BindForm.class))
                                        .sealed()
                                        .length
                                > 0)
                .forEach(parameter -> FormParameter.of(parameter).isSealed(settings));
    }

    /** Has the shapes ask JPA about its classes. Returns null for an application with no JPA. */
    public static @Nullable PersistenceModel registerJpaModel(ApplicationContext context) {
        if (!Stream.of("jakarta.persistence.EntityManagerFactory", "org.springframework.orm.jpa.EntityManagerHolder")
                .allMatch(type -> ClassUtils.isPresent(type, MvcInstallation.class.getClassLoader()))) {
            return null;
        }
        PersistenceModel model = new JpaModel(context);
        Mappings.register(model);
        return model;
    }

    private void into(RequestMappingHandlerAdapter adapter) {
        if (requireNonNullElse(adapter.getArgumentResolvers(), List.of()).stream()
                .anyMatch(ModelAttributeResolver.class::isInstance)) {
            return;
        }
        List<HandlerMethodArgumentResolver> resolvers = new ArrayList<>(List.of(forms));
        for (HandlerMethodArgumentResolver resolver :
                requireNonNullElse(adapter.getArgumentResolvers(), List.<HandlerMethodArgumentResolver>of())) {
            boolean binds = resolver.getClass() == ServletModelAttributeMethodProcessor.class
                    && settings.modelAttributes() != Settings.ModelAttributes.NONE;
            if (!(resolver instanceof BindFormResolver)) {
                resolvers.add(binds ? new ModelAttributeResolver(resolver, limits, settings) : resolver);
            }
        }
        adapter.setArgumentResolvers(resolvers);
        OtherParametersValidator.install(adapter);
        RequestBinders.install(adapter);
    }
}
