package org.formbind.internal.rendercontext;

import org.formbind.internal.formtree.FormNode;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;

/** The expression object {@code #formbind}. Its methods are promised to templates, though the class is not. */
public final class FormbindExpressions {
    static final String NAME = "formbind";

    private final ITemplateContext context;

    FormbindExpressions(ITemplateContext context) {
        this.context = context;
    }

    /** A field by its name below the selected object, or by a whole path. */
    public FieldView field(String name) {
        RenderContext page = RenderContext.of(context);
        return new FieldView(page, page.scope().resolveName(name));
    }

    /** The name of the kind of a row, or of another value in a form. */
    public @Nullable String kind(@Nullable Object value) {
        RenderContext page = RenderContext.of(context);
        FormNode node = page.scope().holding(value);
        return node == null ? null : new FieldView(page, node).getKind();
    }
}
