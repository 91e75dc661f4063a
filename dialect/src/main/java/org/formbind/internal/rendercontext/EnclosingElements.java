package org.formbind.internal.rendercontext;

import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;

/**
 * The form, row loop and disabled fieldset around the current tag. They share one variable, since each look-up of a
 * variable is slow.
 *
 * @param form null outside any {@code form} element
 * @param loop the innermost {@code bind:list} or {@code bind:dictionary}
 * @param fieldset the innermost disabled {@code fieldset}
 */
public record EnclosingElements(
        @Nullable HtmlForm form,
        @Nullable RowLoop loop,
        @Nullable DisabledFieldset fieldset) {
    public static final String VARIABLE = "formbindEnclosing";

    private static final EnclosingElements NOTHING = new EnclosingElements(null, null, null);

    /** A disabled {@code fieldset}, by its place in the template, and the disabled one around it. */
    public record DisabledFieldset(
            String location, @Nullable DisabledFieldset outer) {}

    public static EnclosingElements of(ITemplateContext context) {
        return context.getVariable(VARIABLE) instanceof EnclosingElements enclosing ? enclosing : NOTHING;
    }

    public EnclosingElements with(HtmlForm inner) {
        return new EnclosingElements(inner, loop, fieldset);
    }

    public EnclosingElements with(RowLoop inner) {
        return new EnclosingElements(form, inner, fieldset);
    }

    public EnclosingElements disabledBy(@Nullable DisabledFieldset inner) {
        return new EnclosingElements(form, loop, inner);
    }
}
