package org.formbind.internal.page;

import java.util.Set;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.expression.IExpressionObjectFactory;

/** Makes the {@link Page} of a rendering when a tag first asks for it. */
public record PageFactory(DialectSettings settings) implements IExpressionObjectFactory {
    @Override
    public Set<String> getAllExpressionObjectNames() {
        return Set.of(Page.NAME, FormQuestions.NAME);
    }

    @Override
    public Object buildObject(IExpressionContext context, String name) {
        return name.equals(Page.NAME)
                ? new Page((ITemplateContext) context, settings)
                : new FormQuestions((ITemplateContext) context);
    }

    @Override
    public boolean isCacheable(String name) {
        return true;
    }
}
