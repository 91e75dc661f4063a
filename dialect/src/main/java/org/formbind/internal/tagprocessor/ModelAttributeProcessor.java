package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.FieldPath;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractAttributeModelProcessor;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/** A processor for an attribute of the dialect that rewrites its whole element. The action gets the element without the attribute. */
final class ModelAttributeProcessor extends AbstractAttributeModelProcessor {
    private final Action action;

    interface Action {
        void apply(RenderContext page, IModel element, String value, IElementModelStructureHandler handler);
    }

    ModelAttributeProcessor(String prefix, String name, int precedence, Action action) {
        super(TemplateMode.HTML, prefix, null, false, name, true, precedence, false);
        this.action = action;
    }

    @Override
    protected void doProcess(
            ITemplateContext context,
            IModel model,
            AttributeName name,
            @Nullable String value,
            IElementModelStructureHandler handler) {
        IProcessableElementTag tag = (IProcessableElementTag) model.get(0);
        if (Tags.isSpelledWithData(tag, name) && !FieldPath.hasExpression(requireNonNullElse(value, ""))) {
            return;
        }
        model.replace(0, context.getModelFactory().removeAttribute(tag, name));
        try {
            action.apply(RenderContext.of(context), model, requireNonNullElse(value, ""), handler);
        } catch (TemplateMistake mistake) {
            throw Tags.explained(mistake, tag.getAttribute(name));
        }
    }
}
