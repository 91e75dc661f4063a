package org.formbind.internal.tagprocessor;

import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.htmlwriter.Options;
import org.formbind.internal.htmlwriter.SharedOptions;
import org.formbind.internal.rendercontext.FieldPath;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.Theme;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * Processes the attributes that configure an element and what is inside it: {@code bind:merge}, {@code bind:theme}, {@code bind:options},
 * {@code bind:address} and {@code bind:allow}.
 */
final class ScopeAttributes {
    static final String MERGE = "formbindMerge";

    /** Set on a control that may post any value. */
    static final String ALLOWED = "formbindAllowed";

    private ScopeAttributes() {}

    static void merge(
            RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
        boolean merges = page.scope().isOn(value);
        handler.setLocalVariable(MERGE, merges);
        if (!Tags.name(tag).equals("form")) {
            page.pageState().setMerges(merges);
        }
    }

    static void theme(
            RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
        handler.setLocalVariable(
                Theme.VARIABLE, Theme.of(page).with(page, page.scope().textOrResult(value)));
    }

    static void options(
            RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
        if (Tags.name(tag).equals("select") && !SharedOptions.isNamed(value)) {
            handler.setAttribute("options", Markup.escape(value));
        } else {
            handler.setLocalVariable(
                    SharedOptions.VARIABLE, SharedOptions.of(page, value, Tags.plain(tag, Options.LABEL_ATTRIBUTE)));
            handler.removeAttribute(Options.LABEL_ATTRIBUTE);
        }
    }

    static void address(
            RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
        page.pageState().addTarget(String.valueOf(page.scope().evaluate(value)), true);
    }

    static void allow(
            RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
        if (Tags.name(tag).matches("input|select|textarea")) {
            handler.setLocalVariable(ALLOWED, true);
        }
    }

    static boolean isMerge(ITemplateContext context, String value) {
        return value.matches("|true|false") || FieldPath.hasExpression(value);
    }

    static boolean isTheme(ITemplateContext context, String value) {
        return Theme.isBuiltIn(value) || FieldPath.hasExpression(value);
    }

    static boolean isAllow(ITemplateContext context, String value) {
        return value.matches("((add|remove|move|rename|any)[, ]*)*");
    }
}
