package org.formbind.internal.rendercontext;

import java.util.Set;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.expression.IExpressionObjectFactory;

/** Makes the {@link RenderContext} of a rendering when a tag first asks for it. */
public record RenderContextFactory(DialectSettings settings) implements IExpressionObjectFactory {
    @Override
    public Set<String> getAllExpressionObjectNames() {
        return Set.of(RenderContext.NAME, FormbindExpressions.NAME);
    }

    @Override
    public Object buildObject(IExpressionContext context, String name) {
        return name.equals(RenderContext.NAME)
                ? new RenderContext((ITemplateContext) context, settings)
                : new FormbindExpressions((ITemplateContext) context);
    }

    @Override
    public boolean isCacheable(String name) {
        return true;
    }
}
