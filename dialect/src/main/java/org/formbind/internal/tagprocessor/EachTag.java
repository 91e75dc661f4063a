package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import org.formbind.internal.rendercontext.EachLoop;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractAttributeTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/** Notes each {@code th:each}, whose variable may hold a row. It changes no markup. */
final class EachTag extends AbstractAttributeTagProcessor {
    private static final int BEFORE_EACH = 199;

    EachTag() {
        super(TemplateMode.HTML, "th", null, false, "each", true, BEFORE_EACH, false);
    }

    @Override
    protected void doProcess(
            ITemplateContext context,
            IProcessableElementTag tag,
            AttributeName name,
            @Nullable String value,
            IElementTagStructureHandler handler) {
        handler.setLocalVariable(EachLoop.VARIABLE, new EachLoop(context, requireNonNullElse(value, "")));
    }
}
