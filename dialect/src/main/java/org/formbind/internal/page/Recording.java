package org.formbind.internal.page;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.TemplateData;
import org.thymeleaf.model.IModel;

/** A repeated element with what it saw, kept so that an add button further down can have it rendered as a new row. */
public record Recording(
        Loop loop,
        IModel row,
        Map<String, @Nullable Object> variables,
        @Nullable Object selection,
        TemplateData template) {
    public static Recording of(ITemplateContext context, Loop loop, IModel row) {
        Map<String, @Nullable Object> variables = new HashMap<>();
        for (String name : context.getVariableNames()) {
            if (Scope.isLocal(context, name)) {
                variables.put(name, context.getVariable(name));
            }
        }
        return new Recording(loop, row, variables, context.getSelectionTarget(), context.getTemplateData());
    }
}
