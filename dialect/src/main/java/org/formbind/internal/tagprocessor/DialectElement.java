package org.formbind.internal.tagprocessor;

import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/** An element of the dialect, which is replaced by what it renders. */
abstract class DialectElement extends AbstractElementTagProcessor {
    /** After the standard attributes, so that {@code th:if} and {@code th:class} work on the element. */
    private static final int PRECEDENCE = 1900;

    DialectElement(String prefix, String name) {
        super(TemplateMode.HTML, prefix, name, true, null, false, PRECEDENCE);
    }

    @Override
    protected final void doProcess(
            ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        try {
            RenderContext page = RenderContext.of(context);
            page.scope().withCachedEnclosing(() -> apply(page, tag, handler));
        } catch (TemplateMistake mistake) {
            throw Tags.explained(mistake, tag.getAttribute("field"));
        }
    }

    abstract void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler);
}
