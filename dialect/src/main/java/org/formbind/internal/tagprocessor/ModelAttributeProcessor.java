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

/** An attribute that rewrites its whole element. The element comes without the attribute. */
abstract class ModelAttributeProcessor extends AbstractAttributeModelProcessor {
    ModelAttributeProcessor(String prefix, String name, int precedence) {
        super(TemplateMode.HTML, prefix, null, false, name, true, precedence, false);
    }

    @Override
    protected final void doProcess(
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
            apply(RenderContext.of(context), model, requireNonNullElse(value, ""), handler);
        } catch (TemplateMistake mistake) {
            throw Tags.explained(mistake, tag.getAttribute(name));
        }
    }

    abstract void apply(RenderContext page, IModel element, String value, IElementModelStructureHandler handler);
}
