package org.formbind.dialect;

import java.util.Set;
import org.springframework.context.EnvironmentAware;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.thymeleaf.dialect.AbstractProcessorDialect;
import org.thymeleaf.dialect.IExpressionObjectDialect;
import org.thymeleaf.dialect.IPostProcessorDialect;
import org.thymeleaf.expression.IExpressionObjectFactory;
import org.thymeleaf.postprocessor.IPostProcessor;
import org.thymeleaf.processor.IProcessor;

public final class FormbindDialect extends AbstractProcessorDialect
        implements IExpressionObjectDialect, IPostProcessorDialect, WebMvcConfigurer, EnvironmentAware {
    public FormbindDialect() {
        this("");
    }

    public FormbindDialect(String a) {
        super(a, a, 0);
    }

    @Override
    public native Set<IProcessor> getProcessors(String a);

    @Override
    public native IExpressionObjectFactory getExpressionObjectFactory();

    @Override
    public native void addResourceHandlers(ResourceHandlerRegistry a);

    @Override
    public native void setEnvironment(Environment a);

    @Override
    public native int getDialectPostProcessorPrecedence();

    @Override
    public native Set<IPostProcessor> getPostProcessors();
}
