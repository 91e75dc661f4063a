package org.formbind.internal.tagprocessor;

import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * A Thymeleaf processor for markup that is not Formbind's, such as a {@code fieldset} or an element with {@code th:each}. It also runs on
 * pages that do not use Formbind, so its action gets Thymeleaf's context and creates a {@code RenderContext} only if it needs one.
 */
final class TagObserver extends AbstractElementTagProcessor {
    private final Action action;

    interface Action {
        void apply(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler);
    }

    /** A null element or attribute matches any. */
    TagObserver(@Nullable String element, @Nullable String attribute, int precedence, Action action) {
        super(TemplateMode.HTML, null, element, false, attribute, false, precedence);
        this.action = action;
    }

    @Override
    protected void doProcess(
            ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        action.apply(context, tag, handler);
    }
}
