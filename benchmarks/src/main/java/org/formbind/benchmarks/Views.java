package org.formbind.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Locale;
import java.util.Map;
import org.formbind.dialect.FormbindDialect;
import org.springframework.core.convert.ConversionService;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.spring6.view.ThymeleafViewResolver;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;

/** Renders templates as Spring MVC does. */
final class Views {
    private final GenericWebApplicationContext context = new GenericWebApplicationContext(new MockServletContext());
    private final ThymeleafViewResolver resolver;
    private final ConversionService conversions = new DefaultFormattingConversionService();

    Views() {
        this(true);
    }

    Views(boolean withDialect) {
        resolver = resolver(withDialect);
        context.refresh();
        resolver.setApplicationContext(context);
    }

    static ThymeleafViewResolver resolver(boolean withDialect) {
        ClassLoaderTemplateResolver templates = new ClassLoaderTemplateResolver();
        templates.setSuffix(".html");
        SpringTemplateEngine engine = new SpringTemplateEngine();
        engine.setTemplateResolver(templates);
        if (withDialect) {
            engine.addDialect(new FormbindDialect());
        }
        ThymeleafViewResolver resolver = new ThymeleafViewResolver();
        resolver.setTemplateEngine(engine);
        return resolver;
    }

    /** The mock's own writer flushes after each write. */
    static MockHttpServletResponse responseInto(StringWriter html) {
        return new MockHttpServletResponse() {
            @Override
            public PrintWriter getWriter() {
                return new PrintWriter(html);
            }
        };
    }

    /** A form object with the empty result that Spring gives it on a GET. */
    Map<String, Object> modelOf(Object basket) {
        WebDataBinder binder = new WebDataBinder(basket, "basket");
        binder.setConversionService(conversions);
        binder.setAutoGrowCollectionLimit(Integer.MAX_VALUE);
        return binder.getBindingResult().getModel();
    }

    StringWriter render(String template, Map<String, Object> model) throws Exception {
        MockHttpServletRequest request = new MockHttpServletRequest(context.getServletContext());
        request.setAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE, context);
        request.setAttribute(ConversionService.class.getName(), conversions);
        StringWriter html = new StringWriter();
        requireNonNull(resolver.resolveViewName(template, Locale.ENGLISH)).render(model, request, responseInto(html));
        return html;
    }
}
