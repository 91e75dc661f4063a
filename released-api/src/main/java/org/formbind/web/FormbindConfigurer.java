package org.formbind.web;

import java.util.List;
import org.formbind.limit.Limits;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

public final class FormbindConfigurer implements WebMvcConfigurer, ApplicationContextAware, SmartInitializingSingleton {
    public FormbindConfigurer() {}

    public FormbindConfigurer(Limits a) {}

    public native HandlerMethodArgumentResolver argumentResolver();

    @Override
    public native void addArgumentResolvers(List<HandlerMethodArgumentResolver> a);

    @Override
    public native void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> a);

    @Override
    public native void setApplicationContext(ApplicationContext a);

    @Override
    public native void afterSingletonsInstantiated();
}
