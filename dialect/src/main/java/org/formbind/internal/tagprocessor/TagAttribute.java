package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import java.util.function.BiPredicate;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractAttributeTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/** A processor for an attribute of the dialect that changes its own tag, and is then removed. */
final class TagAttribute extends AbstractAttributeTagProcessor {
    private final BiPredicate<ITemplateContext, String> isOurs;
    private final Action action;

    interface Action {
        void apply(RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler);
    }

    /** {@code isOurs} tells by its value whether an attribute that is spelled {@code data-bind-…} is the dialect's, and not some script's. */
    TagAttribute(
            String prefix, String name, int precedence, BiPredicate<ITemplateContext, String> isOurs, Action action) {
        super(TemplateMode.HTML, prefix, null, false, name, true, precedence, false);
        this.isOurs = isOurs;
        this.action = action;
    }

    @Override
    protected void doProcess(
            ITemplateContext context,
            IProcessableElementTag tag,
            AttributeName name,
            @Nullable String given,
            IElementTagStructureHandler handler) {
        String value = requireNonNullElse(given, "");
        if (Tags.isSpelledWithData(tag, name) && !isOurs.test(context, value)) {
            return;
        }
        handler.removeAttribute(name);
        try {
            RenderContext page = RenderContext.of(context);
            page.scope().withCachedEnclosing(() -> action.apply(page, tag, value, handler));
        } catch (TemplateMistake mistake) {
            throw Tags.explained(mistake, tag.getAttribute(name));
        }
    }
}
