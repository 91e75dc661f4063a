package org.formbind.internal.thfield;

import jakarta.servlet.http.HttpServletRequest;
import java.util.function.BiConsumer;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.support.RequestContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.spring6.context.IThymeleafBindStatus;
import org.thymeleaf.spring6.context.webmvc.SpringWebMvcThymeleafRequestContext;
import org.thymeleaf.spring6.naming.SpringContextVariableNames;

/** Stands in for Thymeleaf's request context inside rows, where {@code th:field} and {@code #fields} look for their status. */
public final class RowRequestContext extends SpringWebMvcThymeleafRequestContext {
    private final RenderContext page;

    /** The status that every path has, for the one control that this context was set on. */
    private final @Nullable NodeBindStatus only;

    private RowRequestContext(
            RequestContext context, HttpServletRequest request, RenderContext page, @Nullable NodeBindStatus only) {
        super(context, request);
        this.page = page;
        this.only = only;
    }

    /** Sets the variable, unless an outer row has or there is no Spring MVC request. */
    public static void install(RenderContext page, BiConsumer<String, Object> variables) {
        if (!(page.context().getVariable(SpringContextVariableNames.THYMELEAF_REQUEST_CONTEXT)
                instanceof RowRequestContext)) {
            install(page, null, variables);
        }
    }

    /** Sets the variable. With a status, it is for one control, whose {@code th:field} then shows that status. */
    public static void install(
            RenderContext page, @Nullable NodeBindStatus only, BiConsumer<String, Object> variables) {
        ITemplateContext context = page.context();
        if (context.getVariable(SpringContextVariableNames.THYMELEAF_REQUEST_CONTEXT)
                        instanceof SpringWebMvcThymeleafRequestContext spring
                && context.getVariable(SpringContextVariableNames.SPRING_REQUEST_CONTEXT)
                        instanceof RequestContext request) {
            variables.accept(
                    SpringContextVariableNames.THYMELEAF_REQUEST_CONTEXT,
                    new RowRequestContext(request, spring.getHttpServletRequest(), page, only));
        }
    }

    @Override
    public IThymeleafBindStatus getBindStatus(String path) {
        return getBindStatus(path, false);
    }

    @Override
    public IThymeleafBindStatus getBindStatus(String path, boolean htmlEscape) {
        if (only != null) {
            return only;
        }
        boolean everything = path.endsWith(".*");
        FormNode node =
                page.scope().resolveIfPossible("${" + (everything ? path.substring(0, path.length() - 2) : path) + "}");
        return node != null && node.isInRow()
                ? new NodeBindStatus(page, node, everything, null)
                : super.getBindStatus(path, htmlEscape);
    }
}
