package org.formbind.internal.tagprocessor;

import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/** A processor for an element of the dialect, which is replaced by what it renders. */
final class DialectElement extends AbstractElementTagProcessor {
    /** After the standard attributes, so that {@code th:if} and {@code th:class} work on the element. */
    private static final int PRECEDENCE = 1900;

    private final Action action;

    interface Action {
        void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler);
    }

    DialectElement(String prefix, String name, Action action) {
        super(TemplateMode.HTML, prefix, name, true, null, false, PRECEDENCE);
        this.action = action;
    }

    @Override
    protected void doProcess(
            ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        try {
            RenderContext page = RenderContext.of(context);
            page.scope().withCachedEnclosing(() -> action.apply(page, tag, handler));
        } catch (TemplateMistake mistake) {
            throw Tags.explained(mistake, tag.getAttribute("field"));
        }
    }
}
