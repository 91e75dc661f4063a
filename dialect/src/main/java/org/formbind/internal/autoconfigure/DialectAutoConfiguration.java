package org.formbind.internal.autoconfigure;

import org.formbind.dialect.FormbindDialect;
import org.formbind.internal.script.StaticResource;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.DelegatingWebMvcConfiguration;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;

/** Declares the {@link FormbindDialect} with the {@code formbind.prefix} setting. Boot hands it to the template engine. */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public class DialectAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean
    FormbindDialect formbindDialect(Environment environment) {
        String prefix = environment.getProperty("formbind.prefix");
        return prefix == null ? new FormbindDialect() : new FormbindDialect(prefix);
    }

    /** An application that extends {@code WebMvcConfigurationSupport} calls no configurer, so nothing else would serve the script. */
    @Bean
    @ConditionalOnBean(WebMvcConfigurationSupport.class)
    @ConditionalOnMissingBean(DelegatingWebMvcConfiguration.class)
    HandlerMapping formbindScriptMapping() {
        return StaticResource.mapping();
    }
}
