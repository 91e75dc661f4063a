package org.formbind.internal.processor;

import org.formbind.internal.page.Page;
import org.formbind.internal.place.AuthorMistake;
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
            Page page = Page.of(context);
            page.scope().pinning(() -> apply(page, tag, handler));
        } catch (AuthorMistake mistake) {
            throw Tags.explained(mistake, tag.getAttribute("field"));
        }
    }

    abstract void apply(Page page, IProcessableElementTag tag, IElementTagStructureHandler handler);
}
