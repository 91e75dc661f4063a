package org.formbind.internal.tagprocessor;

import java.util.function.Function;
import java.util.function.Supplier;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** Renders an element to a string before it is written, for the few processors that need to see finished markup. */
final class BufferedElement extends DialectElement {
    private static final String NAME = Tags.INTERNAL + "buffer";
    private static final String VARIABLE = "formbindBuffered";

    BufferedElement(String prefix) {
        super(prefix, NAME);
    }

    /**
     * Replaces an element by a tag that renders it. Markup in the model itself would be searched for inlined
     * expressions.
     *
     * @param finishing is given what renders the element, and returns the markup to write
     */
    static void replace(
            RenderContext page,
            IModel element,
            IElementModelStructureHandler handler,
            Function<Supplier<String>, String> finishing) {
        IModel original = element.cloneModel();
        Supplier<String> markup =
                () -> finishing.apply(() -> page.renderToString(nested -> nested.replaceWith(original, true)));
        handler.setLocalVariable(VARIABLE, markup);
        element.reset();
        element.add(Tags.internalElement(page, NAME));
    }

    @Override
    void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        handler.replaceWith((String) ((Supplier<?>) page.context().getVariable(VARIABLE)).get(), false);
    }
}
