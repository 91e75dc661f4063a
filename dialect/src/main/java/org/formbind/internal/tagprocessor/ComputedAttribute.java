package org.formbind.internal.tagprocessor;

import java.util.List;
import java.util.stream.Stream;
import org.formbind.internal.htmlwriter.ScriptAttributes;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.result.FormResult;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * Tells the script that the template works out an attribute which a page's own scripts set too, such as {@code style}.
 * Where an answer lacks the attribute, the script then knows that the server has taken it away. Only answers to the
 * script are marked.
 */
final class ComputedAttribute extends AbstractElementTagProcessor {
    /** After {@code th:each} and {@code th:if}, and before {@code th:attr}. */
    private static final int PRECEDENCE = 650;

    private final String attribute;

    private ComputedAttribute(String standardName) {
        super(TemplateMode.HTML, null, null, false, "th:" + standardName, false, PRECEDENCE);
        this.attribute = standardName.replaceFirst("(ap|pre)pend$", "");
    }

    static List<ComputedAttribute> all() {
        return Stream.of(
                        "class",
                        "classappend",
                        "style",
                        "styleappend",
                        "hidden",
                        "open",
                        "tabindex",
                        "attr",
                        "attrappend",
                        "attrprepend")
                .map(ComputedAttribute::new)
                .toList();
    }

    @Override
    protected void doProcess(
            ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        if (RenderContext.exists(context)
                && RenderContext.of(context).results().stream().anyMatch(FormResult::isInBackground)) {
            String others = tag.getAttributeValue(ScriptAttributes.COMPUTED);
            handler.setAttribute(ScriptAttributes.COMPUTED, others == null ? attribute : others + " " + attribute);
        }
    }
}
