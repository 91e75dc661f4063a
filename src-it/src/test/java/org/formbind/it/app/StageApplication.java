package org.formbind.it.app;

import jakarta.persistence.EntityManager;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.Serializable;
import java.nio.file.Path;
import java.security.Principal;
import java.util.Collections;
import java.util.Map;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.core.convert.converter.Converter;
import org.springframework.format.FormatterRegistry;
import org.springframework.util.SerializationUtils;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.support.RequestDataValueProcessor;
import org.thymeleaf.IEngineConfiguration;
import org.thymeleaf.templateresolver.ITemplateResolver;
import org.thymeleaf.templateresolver.StringTemplateResolver;
import org.thymeleaf.templateresource.ITemplateResource;
import org.thymeleaf.templateresource.StringTemplateResource;

/** A Boot application on its defaults. Only its templates come from the {@link Stage}. */
@SpringBootApplication
class StageApplication implements WebMvcConfigurer {
    @Bean
    ITemplateResolver stageTemplates() {
        StringTemplateResolver resolver = new StringTemplateResolver() {
            @Override
            protected ITemplateResource computeTemplateResource(
                    IEngineConfiguration configuration, String owner, String name, Map<String, Object> attributes) {
                if (Desk.TEMPLATES.containsKey(name)) {
                    return new StringTemplateResource(Desk.TEMPLATES.get(name));
                }
                if (name.startsWith("recipes/")) {
                    return null;
                }
                Stage stage = Stage.current();
                return new StringTemplateResource("<!DOCTYPE html><html lang=\"en\"><head><title>" + name + "</title>"
                        + (stage.script ? "<bind:script/>" : "") + "</head><body><main><h1>Stage</h1>"
                        + (name.equals("saved") ? "" : stage.template) + "</main></body></html>");
            }
        };
        resolver.setOrder(0);
        return resolver;
    }

    /** Serves the libraries that {@code npm install} has fetched. */
    @Override
    public void addResourceHandlers(ResourceHandlerRegistry registry) {
        registry.addResourceHandler("/npm/**")
                .addResourceLocations(Path.of("..", "node_modules")
                        .toAbsolutePath()
                        .normalize()
                        .toUri()
                        .toString()
                        .replaceFirst("/?$", "/"));
    }

    @Override
    public void addFormatters(FormatterRegistry registry) {
        registry.addConverter(String.class, Sample.Tag.class, id -> {
            Stage.current().lookUps.incrementAndGet();
            return Sample.Tag.of(Long.parseLong(id));
        });
    }

    @Bean
    Converter<String, Basket.Label> labels(EntityManager entities) {
        return id -> entities.find(Basket.Label.class, Long.valueOf(id));
    }

    @Bean
    Converter<String, Club.Member> members(EntityManager entities) {
        return id -> entities.find(Club.Member.class, Long.valueOf(id));
    }

    @Bean
    RequestDataValueProcessor requestDataValueProcessor() {
        return new RequestDataValueProcessor() {
            @Override
            public String processAction(HttpServletRequest request, String action, String method) {
                return action;
            }

            @Override
            public String processFormFieldValue(HttpServletRequest request, String name, String value, String type) {
                return Stage.current().fieldValues.apply(value);
            }

            @Override
            public Map<String, String> getExtraHiddenFields(HttpServletRequest request) {
                return Map.of();
            }

            @Override
            public String processUrl(HttpServletRequest request, String url) {
                return url;
            }
        };
    }

    /** Every page has a strict policy, and every session goes through serialization, as it does in a session store. */
    @Bean
    Filter strictness() {
        return (request, response, chain) -> {
            ((HttpServletResponse) response).setHeader("Content-Security-Policy", "default-src 'self'");
            // As under Spring Security, Back fetches the page anew.
            ((HttpServletResponse) response).setHeader("Cache-Control", "no-store");
            HttpSession session = ((HttpServletRequest) request).getSession(false);
            if (session != null) {
                Collections.list(session.getAttributeNames())
                        .forEach(name -> session.setAttribute(
                                name, SerializationUtils.clone((Serializable) session.getAttribute(name))));
            }
            chain.doFilter(signedIn((HttpServletRequest) request), response);
        };
    }

    /** A test signs in by a header. */
    private static HttpServletRequest signedIn(HttpServletRequest request) {
        return new HttpServletRequestWrapper(request) {
            @Override
            public Principal getUserPrincipal() {
                return request.getHeader("User") == null ? null : () -> request.getHeader("User");
            }
        };
    }
}
