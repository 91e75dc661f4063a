package org.formbind.internal.script;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.MappingMatch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.http.CacheControl;
import org.springframework.util.DigestUtils;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.servlet.resource.PathResourceResolver;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceResolverChain;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.context.IWebContext;
import org.thymeleaf.spring6.context.SpringContextUtils;
import org.thymeleaf.spring6.context.webmvc.SpringWebMvcThymeleafRequestContext;

/** The script, joined from its sources in the dialect's jar. Its address carries a digest, so browsers may keep it for good. */
public final class ScriptResource extends ByteArrayResource {
    private static final String FILE = "formbind.js";
    private static final String PATTERN = "/formbind/formbind*.js";
    private static final CacheControl FOR_GOOD =
            CacheControl.maxAge(Duration.ofDays(365)).cachePublic();
    private static final ScriptResource SCRIPT = new ScriptResource();
    private static final String VERSION =
            DigestUtils.md5DigestAsHex(SCRIPT.getByteArray()).substring(0, 10);

    private ScriptResource() {
        super(Stream.of("rows.js", "packing.js", "files.js")
                .map(ScriptResource::source)
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8));
    }

    public static void register(ResourceHandlerRegistry registry) {
        registry.addResourceHandler(PATTERN)
                .setCacheControl(FOR_GOOD)
                .setUseLastModified(false)
                .resourceChain(false)
                .addResolver(new Finder());
    }

    /** Serves it with no registry. */
    public static HandlerMapping mapping() {
        ResourceHttpRequestHandler handler = new ResourceHttpRequestHandler();
        handler.setResourceResolvers(List.of(new Finder()));
        handler.setCacheControl(FOR_GOOD);
        handler.setUseLastModified(false);
        try {
            handler.afterPropertiesSet();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        return new SimpleUrlHandlerMapping(Map.of(PATTERN, handler), 0);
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

    @Override
    public String getFilename() {
        return FILE;
    }

    private static String servletPath(HttpServletRequest request) {
        return request.getHttpServletMapping().getMappingMatch() == MappingMatch.PATH ? request.getServletPath() : "";
    }

    private static String source(String file) {
        try {
            return new ClassPathResource(file, ScriptResource.class).getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Finds the one script, which is in no folder. */
    private static final class Finder extends PathResourceResolver {
        @Override
        protected @Nullable Resource resolveResourceInternal(
                @Nullable HttpServletRequest request,
                String path,
                List<? extends Resource> locations,
                ResourceResolverChain chain) {
            return path.equals(FILE) ? SCRIPT : null;
        }

        @Override
        protected @Nullable String resolveUrlPathInternal(
                String path, List<? extends Resource> locations, ResourceResolverChain chain) {
            return path.equals(FILE) ? path : null;
        }
    }
}
