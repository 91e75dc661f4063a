package org.formbind.internal.tagprocessor;

import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * The element that {@link RenderContext#renderToString} replaces by a theme's fragment, a row template or a buffered
 * element.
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
