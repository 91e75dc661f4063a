package org.formbind.dialect;

import java.util.Set;
import org.formbind.internal.rendercontext.DialectSettings;
import org.formbind.internal.rendercontext.RenderContextFactory;
import org.formbind.internal.script.StaticResource;
import org.formbind.internal.tagprocessor.Processors;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;
import org.springframework.util.Assert;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.thymeleaf.dialect.AbstractProcessorDialect;
import org.thymeleaf.dialect.IExpressionObjectDialect;
import org.thymeleaf.dialect.IPostProcessorDialect;
import org.thymeleaf.expression.IExpressionObjectFactory;
import org.thymeleaf.postprocessor.IPostProcessor;
import org.thymeleaf.processor.IProcessor;
import org.thymeleaf.standard.StandardDialect;

/**
 * The {@code bind:} tags. Spring Boot declares this bean by itself. Without Boot, declare one and add it to the template
 * engine: as a bean it also serves the script that {@code <bind:script/>} refers to.
 */
public final class FormbindDialect extends AbstractProcessorDialect
        implements IExpressionObjectDialect, IPostProcessorDialect, WebMvcConfigurer, EnvironmentAware {
    private final DialectSettings settings;

    /** Creates the dialect with the prefix {@code bind}. */
    public FormbindDialect() {
        this("bind");
    }

    /** Creates the dialect with another prefix. */
    public FormbindDialect(String prefix) {
        // With the standard dialect's precedence, the processors of both take turns on one tag.
        super("Formbind", prefix, StandardDialect.PROCESSOR_PRECEDENCE);
        Assert.isTrue(
                prefix.matches("[a-z][a-z0-9]*"),
                () -> "formbind.prefix must be lower-case letters and digits, not \"" + prefix + "\"");
        this.settings = new DialectSettings(prefix);
    }

    @Override
    public int getDialectPostProcessorPrecedence() {
        return StandardDialect.PROCESSOR_PRECEDENCE;
    }

    /** Returns none. With any post-processor, Thymeleaf would parse the value of every {@code th:utext} on every page. */
    @Override
    public Set<IPostProcessor> getPostProcessors() {
        return Set.of();
    }

    @Override
    public Set<IProcessor> getProcessors(String dialectPrefix) {
        settings.setPrefix(dialectPrefix);
        return Processors.create(settings);
    }

    @Override
    public IExpressionObjectFactory getExpressionObjectFactory() {
        return new RenderContextFactory(settings);
    }

    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        StaticResource.register(registry);
    }

    @Override
    public void setEnvironment(Environment environment) {
        settings.readFrom(environment);
    }
}
