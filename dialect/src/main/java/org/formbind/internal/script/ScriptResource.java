package org.formbind.internal.script;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.MappingMatch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.CacheControl;
import org.springframework.util.DigestUtils;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.context.IWebContext;
import org.thymeleaf.spring6.context.SpringContextUtils;
import org.thymeleaf.spring6.context.webmvc.SpringWebMvcThymeleafRequestContext;

/** The script in the dialect's jar. Its address carries a digest of its content, so browsers may keep it for good. */
public final class ScriptResource {
    private static final String FOLDER = "org/formbind/internal/script/";
    private static final String FILE = "formbind.js";
    private static final String VERSION = digest();

    private ScriptResource() {}

    public static void register(ResourceHandlerRegistry registry) {
        registry.addResourceHandler("/formbind/formbind*.js")
                .addResourceLocations("classpath:" + FOLDER)
                .setCacheControl(CacheControl.maxAge(Duration.ofDays(365)).cachePublic());
    }

    /** The address under the context path, and under the dispatcher's own path where it has one. */
    public static String url(ITemplateContext context) {
        String servletPath =
                SpringContextUtils.getRequestContext(context) instanceof SpringWebMvcThymeleafRequestContext spring
                        ? servletPath(spring.getHttpServletRequest())
                        : "";
        String path = servletPath + "/formbind/" + FILE + "?v=" + VERSION;
        return context instanceof IWebContext ? context.buildLink(path, Map.of()) : path;
    }

    private static String servletPath(HttpServletRequest request) {
        return request.getHttpServletMapping().getMappingMatch() == MappingMatch.PATH ? request.getServletPath() : "";
    }

    private static String digest() {
        try {
            return DigestUtils.md5DigestAsHex(
                            new ClassPathResource(FOLDER + FILE, ScriptResource.class.getClassLoader())
                                    .getContentAsByteArray())
                    .substring(0, 10);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
