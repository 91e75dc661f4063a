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

/** A script or stylesheet, joined from its sources in the dialect's jar. Its address carries a digest, so browsers may keep it for good. */
public final class StaticResource extends ByteArrayResource {
    public static final StaticResource SCRIPT = new StaticResource(
            "formbind.js",
            "shared.js",
            "live-loader.js",
            "rows.js",
            "dragging.js",
            "file-sizes.js",
            "saving.js",
            "packing.js",
            "files.js");

    /** The script loads this by itself, on the pages that need it. */
    public static final StaticResource LIVE_SCRIPT =
            new StaticResource("formbind-live.js", "morph.js", "request.js", "live.js");

    public static final StaticResource TABLE_STYLES = new StaticResource("formbind-tables.css", "tables.css");

    private static final List<String> PATTERNS = List.of("/formbind/formbind*.js", "/formbind/formbind*.css");
    private static final CacheControl FOR_GOOD =
            CacheControl.maxAge(Duration.ofDays(365)).cachePublic();

    /** Gives each source of a script a scope of its own and the object that they share. It runs once, though a page may include it twice. */
    private static final String MODULE = """
        (function (formbind) {
        "use strict";
        if (formbind["%1$s"]) return;
        formbind["%1$s"] = true;
        %2$s})((document.formbind = document.formbind || {}));
        """;

    private final String file;
    private final String version;

    private StaticResource(String file, String... sources) {
        super(Stream.of(sources)
                .map(StaticResource::source)
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8));
        this.file = file;
        this.version = DigestUtils.md5DigestAsHex(getByteArray()).substring(0, 10);
    }

    public static void register(ResourceHandlerRegistry registry) {
        registry.addResourceHandler(PATTERNS.toArray(String[]::new))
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
        return new SimpleUrlHandlerMapping(
                PATTERNS.stream().collect(Collectors.toMap(pattern -> pattern, unused -> handler)), 0);
    }

    /** The address under the context path, and under the dispatcher's own path where it has one. */
    public String url(ITemplateContext context) {
        String servletPath =
                SpringContextUtils.getRequestContext(context) instanceof SpringWebMvcThymeleafRequestContext spring
                        ? servletPath(spring.getHttpServletRequest())
                        : "";
        String path = servletPath + "/formbind/" + file + "?v=" + version;
        return context instanceof IWebContext ? context.buildLink(path, Map.of()) : path;
    }

    @Override
    public String getFilename() {
        return file;
    }

    private static String servletPath(HttpServletRequest request) {
        return request.getHttpServletMapping().getMappingMatch() == MappingMatch.PATH ? request.getServletPath() : "";
    }

    private static String source(String file) {
        try {
            String text = new ClassPathResource(file, StaticResource.class).getContentAsString(StandardCharsets.UTF_8);
            return file.endsWith(".js") ? MODULE.formatted(file, text) : text;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable Resource named(String file) {
        return Stream.of(SCRIPT, LIVE_SCRIPT, TABLE_STYLES)
                .filter(one -> one.file.equals(file))
                .findFirst()
                .orElse(null);
    }

    /** Finds these resources, which are in no folder. */
    private static final class Finder extends PathResourceResolver {
        @Override
        protected @Nullable Resource resolveResourceInternal(
                @Nullable HttpServletRequest request,
                String path,
                List<? extends Resource> locations,
                ResourceResolverChain chain) {
            return named(path);
        }

        @Override
        protected @Nullable String resolveUrlPathInternal(
                String path, List<? extends Resource> locations, ResourceResolverChain chain) {
            return named(path) != null ? path : null;
        }
    }
}
