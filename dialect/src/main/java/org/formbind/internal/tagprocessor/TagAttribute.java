package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.FieldPath;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractAttributeTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/** An attribute that changes its own tag, and is then removed. */
abstract class TagAttribute extends AbstractAttributeTagProcessor {
    /** After {@code th:disabled}, {@code th:id} and {@code th:type}, and before {@code th:value}. */
    static final int BEFORE_VALUE = 1007;

    TagAttribute(String prefix, String name, int precedence) {
        super(TemplateMode.HTML, prefix, null, false, name, true, precedence, false);
    }

    @Override
    protected final void doProcess(
            ITemplateContext context,
            IProcessableElementTag tag,
            AttributeName name,
            @Nullable String value,
            IElementTagStructureHandler handler) {
        if (Tags.isSpelledWithData(tag, name) && !isOurs(context, requireNonNullElse(value, ""))) {
            return;
        }
        handler.removeAttribute(name);
        try {
            RenderContext page = RenderContext.of(context);
            page.scope().withCachedEnclosing(() -> apply(page, tag, requireNonNullElse(value, ""), handler));
        } catch (TemplateMistake mistake) {
            throw Tags.explained(mistake, tag.getAttribute(name));
        }
    }

    abstract void apply(
            RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler);

    /** Whether the attribute is this dialect's when it is spelled {@code data-bind-…}, as some scripts spell theirs. */
    boolean isOurs(ITemplateContext context, String value) {
        return FieldPath.hasExpression(value);
    }
}
