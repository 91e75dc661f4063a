package org.formbind.internal.tagprocessor;

import java.util.function.Function;
import java.util.function.Supplier;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.processor.element.IElementModelStructureHandler;

/** Renders an element to a string before it is written, for the few processors that need to see finished markup. */
final class BufferedElement {
    static final String NAME = Tags.INTERNAL + "buffer";
    private static final String VARIABLE = "formbindBuffered";

    private BufferedElement() {}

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
        element.add(DeferredElement.tag(page, NAME));
    }

    static String render(RenderContext page) {
        return (String) ((Supplier<?>) page.context().getVariable(VARIABLE)).get();
    }
}
