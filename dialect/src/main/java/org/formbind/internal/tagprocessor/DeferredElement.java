package org.formbind.internal.tagprocessor;

import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * Processes an element such as {@code <bind:internal-fields/>}, which another processor has put into the template. It
 * is replaced by markup that cannot be written earlier. A row's hidden fields, for example, depend on the controls
 * before them.
 */
final class DeferredElement extends DialectElement {
    private static final String WRAPPER = "wrapper";

    private final Content content;

    /** Renders what takes the element's place. */
    interface Content {
        /** {@code wrapper} is what may hold hidden fields at this point of the page. */
        String render(RenderContext page, HiddenWrapper wrapper);
    }

    DeferredElement(String prefix, String name, Content content) {
        super(prefix, name);
        this.content = content;
    }

    static IStandaloneElementTag tag(RenderContext page, String name) {
        return tag(page, name, HiddenWrapper.PLAIN);
    }

    static IStandaloneElementTag tag(RenderContext page, String name, HiddenWrapper wrapper) {
        return page.context()
                .getModelFactory()
                .createStandaloneElementTag(page.settings().prefix() + ':' + name, WRAPPER, wrapper.name());
    }

    @Override
    void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        handler.replaceWith(content.render(page, HiddenWrapper.valueOf(tag.getAllAttributes()[0].getValue())), false);
    }
}
