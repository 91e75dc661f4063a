package org.formbind.internal.tagprocessor;

import jakarta.servlet.MultipartConfigElement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.script.StaticResource;
import org.springframework.context.ApplicationContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.spring6.context.SpringContextUtils;

/** {@code <bind:script/>}. The script gets its words and limits as attributes, since a strict policy allows no inline code. */
final class ScriptElement {
    private ScriptElement() {}

    static void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("src", StaticResource.SCRIPT.url(page.context()));
        attributes.put("data-live", StaticResource.LIVE_SCRIPT.url(page.context()));
        attributes.put("defer", "");
        attributes.put(
                "data-max-fields", Integer.toString(page.settings().limits().fieldsBeforePacking()));
        attributes.put(
                "data-max-parts", Integer.toString(page.settings().limits().partsBeforePacking()));
        attributes.put("data-max-size", Long.toString(page.settings().limits().size()));
        attributes.put(
                "data-max-part-size", Long.toString(page.settings().limits().partSize()));
        for (String text : List.of("added", "removed", "moved", "stays", "unsaved", "failed", "too.large")) {
            attributes.put("data-" + text.replace('.', '-'), page.labels().builtIn(text));
        }
        ApplicationContext application = SpringContextUtils.getApplicationContext(page.context());
        if (application != null) {
            application.getBeanProvider(MultipartConfigElement.class).ifUnique(uploads -> {
                attributes.put("data-max-file-size", sizeOf(uploads.getMaxFileSize()));
                attributes.put("data-max-request-size", sizeOf(uploads.getMaxRequestSize()));
            });
        }
        if (tag.hasAttribute("keep-files")) {
            attributes.put("data-keep-files", "");
        }
        new ElementReplacement("script", attributes, new Markup()).replace(page, tag, Set.of("keep-files"), handler);
    }

    private static String sizeOf(long limit) {
        return Long.toString(limit < 0 ? Long.MAX_VALUE : limit);
    }
}
