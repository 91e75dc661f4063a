package org.formbind.internal.boot;

import org.formbind.internal.web.ContainerFailureFilter;
import org.formbind.limit.Limits;
import org.formbind.web.FormbindConfigurer;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.util.unit.DataSize;

/** Declares the {@link FormbindConfigurer} with the {@code formbind.limits.*} settings. */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public class BinderAutoConfiguration {

    @Bean
    @ConditionalOnMissingBean
    FormbindConfigurer formbindConfigurer(Environment environment) {
        Binder settings = Binder.get(environment);
        Limits usual = Limits.defaults();
        return new FormbindConfigurer(usual.withFields(number(settings, "fields", usual.fields()))
                .withRows(number(settings, "rows", usual.rows()))
                .withDepth(number(settings, "depth", usual.depth()))
                .withNameLength(number(settings, "name-length", usual.nameLength()))
                .withJsonSize(settings.bind("formbind.limits.json-size", DataSize.class)
                        .orElseGet(usual::jsonSize))
                .withErrors(number(settings, "errors", usual.errors())));
    }

    @Bean
    ContainerFailureFilter formbindContainerFailureFilter() {
        return new ContainerFailureFilter();
    }

    private static int number(Binder settings, String name, int usual) {
        return settings.bind("formbind.limits." + name, Integer.class).orElseGet(() -> usual);
    }
}
