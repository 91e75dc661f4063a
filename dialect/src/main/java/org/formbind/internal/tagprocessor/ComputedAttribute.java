package org.formbind.internal.tagprocessor;

import java.util.List;
import org.formbind.internal.htmlwriter.ScriptAttributes;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.BuiltInTheme;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * Tells the script that the template computes an attribute which a page's own scripts set too, such as {@code style}. Where an answer lacks
 * the attribute, the script then knows that the server has taken it away. Only answers to the script are marked.
 *
 * @param standardName such as {@code styleappend} for {@code th:styleappend}
 */
record ComputedAttribute(String standardName) {
    static final List<String> NAMES = List.of(
            "class",
            "classappend",
            "style",
            "styleappend",
            "hidden",
            "open",
            "tabindex",
            "attr",
            "attrappend",
            "attrprepend");

    void mark(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        if (RenderContext.exists(context) && RenderContext.of(context).answersScript()) {
            String attribute = standardName.replaceFirst("(ap|pre)pend$", "");
            String others = tag.getAttributeValue(ScriptAttributes.COMPUTED);
            handler.setAttribute(ScriptAttributes.COMPUTED, BuiltInTheme.join(others, attribute));
        }
    }
}
