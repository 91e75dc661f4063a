package org.formbind.internal.tagprocessor;

import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * The processor behind {@link RenderContext#renderToString}. Its element stands for what is to be rendered: a theme's
 * fragment, a row template or a buffered element.
 */
final class NestedElement extends DialectElement {
    NestedElement(String prefix) {
        super(prefix, RenderContext.NESTED_ELEMENT);
    }

    @Override
    void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        page.replaceNestedElement(handler);
    }
}
