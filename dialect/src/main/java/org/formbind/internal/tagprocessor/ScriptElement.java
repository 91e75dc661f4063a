package org.formbind.internal.tagprocessor;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.script.StaticResource;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** {@code <bind:script/>}. The script gets its words and limits as attributes, since a strict policy allows no inline code. */
final class ScriptElement extends DialectElement {
    ScriptElement(String prefix) {
        super(prefix, "script");
    }

    @Override
    void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("src", StaticResource.SCRIPT.url(page.context()));
        attributes.put("data-live", StaticResource.LIVE_SCRIPT.url(page.context()));
        attributes.put("defer", "");
        attributes.put(
                "data-max-fields", Integer.toString(page.settings().limits().fieldsBeforePacking()));
        attributes.put(
                "data-max-parts", Integer.toString(page.settings().limits().partsBeforePacking()));
        attributes.put("data-max-size", Long.toString(page.settings().limits().sizeBeforePacking()));
        attributes.put(
                "data-max-part-size", Long.toString(page.settings().limits().largestPart()));
        attributes.put("data-added", page.labels().builtIn("added"));
        attributes.put("data-removed", page.labels().builtIn("removed"));
        attributes.put("data-moved", page.labels().builtIn("moved"));
        attributes.put("data-unsaved", page.labels().builtIn("unsaved"));
        attributes.put("data-failed", page.labels().builtIn("failed"));
        if (tag.hasAttribute("keep-files")) {
            attributes.put("data-keep-files", "");
        }
        new ElementReplacement(getDialectPrefix(), "script", attributes, new Markup())
                .replace(page.context(), tag, Set.of("keep-files"), handler);
    }
}
