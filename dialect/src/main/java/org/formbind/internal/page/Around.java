package org.formbind.internal.page;

import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;

/**
 * What encloses a point in a template. Looking a variable up is slow, so one variable holds all of it.
 *
 * @param form null outside any {@code form} element
 * @param loop the innermost {@code bind:list} or {@code bind:dictionary}
 * @param fieldset the innermost disabled {@code fieldset}
 */
public record Around(
        @Nullable HtmlForm form,
        @Nullable Loop loop,
        @Nullable DisabledFieldset fieldset) {
    public static final String VARIABLE = "formbindAround";

    private static final Around NOTHING = new Around(null, null, null);

    /** A disabled {@code fieldset}, by its place in the template, and the disabled one around it. */
    public record DisabledFieldset(String site, @Nullable DisabledFieldset outer) {}

    public static Around of(ITemplateContext context) {
        return context.getVariable(VARIABLE) instanceof Around around ? around : NOTHING;
    }

    public Around with(HtmlForm inner) {
        return new Around(inner, loop, fieldset);
    }

    public Around with(Loop inner) {
        return new Around(form, inner, fieldset);
    }

    public Around disabledBy(@Nullable DisabledFieldset inner) {
        return new Around(form, loop, inner);
    }
}
