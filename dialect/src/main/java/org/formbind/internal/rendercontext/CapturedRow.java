package org.formbind.internal.rendercontext;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.TemplateData;
import org.thymeleaf.model.IModel;

/**
 * The markup and the variables of an element with {@code bind:list} or {@code bind:dictionary}. They are kept so that
 * an add button further down can render a blank row from them.
 */
public record CapturedRow(
        RowLoop loop,
        IModel row,
        Map<String, @Nullable Object> variables,
        @Nullable Object selection,
        TemplateData template) {
    public static CapturedRow of(ITemplateContext context, RowLoop loop, IModel row) {
        Map<String, @Nullable Object> variables = new HashMap<>();
        for (String name : context.getVariableNames()) {
            if (PathScope.isLocal(context, name)) {
                variables.put(name, context.getVariable(name));
            }
        }
        return new CapturedRow(loop, row, variables, context.getSelectionTarget(), context.getTemplateData());
    }
}
