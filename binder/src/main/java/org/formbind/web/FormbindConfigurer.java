package org.formbind.web;

import java.util.List;
import org.formbind.BindForm;
import org.formbind.internal.shape.PersistenceModel;
import org.formbind.internal.web.BindFormResolver;
import org.formbind.internal.web.MvcInstallation;
import org.formbind.internal.web.RefusalResolver;
import org.formbind.internal.web.Settings;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Makes {@link BindForm} work in Spring MVC. Spring Boot declares this bean by itself; without Boot, declare one. It reads the {@code formbind.*} settings, but for the limits, from the {@code Environment}.
 */
public final class FormbindConfigurer implements WebMvcConfigurer, ApplicationContextAware, SmartInitializingSingleton {
    private final Limits limits;
    private Settings settings = Settings.DEFAULTS;
    private @Nullable ApplicationContext context;

    @SuppressWarnings("UnusedVariable") // The mappings hold it weakly, so that it goes with its context.
    private @Nullable PersistenceModel persistence;

    /** Creates a configurer with the default limits. */
    public FormbindConfigurer() {
        this(Limits.defaults());
    }

    /** Creates a configurer with other limits. */
    public FormbindConfigurer(Limits limits) {
        this.limits = limits;
    }

    /** Returns the resolver of {@link BindForm} parameters, for a standalone {@code MockMvc}. */
    public HandlerMethodArgumentResolver argumentResolver() {
        return new BindFormResolver(limits, () -> settings);
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        // Spring Data's resolver for projections would claim a parameter of any interface type.
        resolvers.add(0, argumentResolver());
    }

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        RefusalResolver.addTo(resolvers);
    }

    @Override
    public void setApplicationContext(ApplicationContext context) {
        this.context = context;
        this.settings = Settings.from(context.getEnvironment());
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (context != null) {
            new MvcInstallation(limits, settings, argumentResolver()).intoTree(context);
            persistence = MvcInstallation.registerJpaModel(context);
        }
    }
}
