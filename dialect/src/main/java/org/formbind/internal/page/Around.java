package org.formbind.internal.page;

import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;

/** The {@code form} element and the innermost loop around a point in a template. Looking a variable up is slow, so one holds both. */
public record Around(@Nullable HtmlForm form, @Nullable Loop loop) {
    public static final String VARIABLE = "formbindAround";
    private static final Around NOTHING = new Around(null, null);

    public static Around of(ITemplateContext context) {
        return context.getVariable(VARIABLE) instanceof Around around ? around : NOTHING;
    }

    public Around with(HtmlForm inner) {
        return new Around(inner, loop);
    }

    public Around with(Loop inner) {
        return new Around(form, inner);
    }
}
