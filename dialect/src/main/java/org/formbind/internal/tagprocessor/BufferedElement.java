package org.formbind.internal.tagprocessor;

import java.util.function.Function;
import java.util.function.Supplier;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * Renders an element to a string before it is written, for the few processors that need to see finished markup.
 *
 * @param finishing is given what renders the element, and returns the markup to write
 */
record BufferedElement(IModel element, Function<Supplier<String>, String> finishing) {
    private static final String VARIABLE = "formbindBuffered";
    private static final String OUTPUT = Tags.INTERNAL + "buffer";
    private static final String SOURCE = Tags.INTERNAL + "buffered";

    /** Replaces the element with a tag that renders it. Markup in the model itself would be searched for inlined expressions. */
    static void replace(
            RenderContext page,
            IModel element,
            IElementModelStructureHandler handler,
            Function<Supplier<String>, String> finishing) {
        handler.setLocalVariable(VARIABLE, new BufferedElement(element.cloneModel(), finishing));
        element.reset();
        element.add(page.context()
                .getModelFactory()
                .createStandaloneElementTag(page.settings().prefix() + ':' + OUTPUT));
    }

    private static BufferedElement of(RenderContext page) {
        return (BufferedElement) page.context().getVariable(VARIABLE);
    }

    /** Writes the finished markup. */
    static final class Output extends DialectElement {
        Output(String prefix) {
            super(prefix, OUTPUT);
        }

        @Override
        void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
            handler.replaceWith(of(page).finishing.apply(() -> page.renderToString(SOURCE)), false);
        }
    }

    /** Stands for the element inside the buffer. */
    static final class Source extends DialectElement {
        Source(String prefix) {
            super(prefix, SOURCE);
        }

        @Override
        void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
            handler.replaceWith(of(page).element, true);
        }
    }
}
