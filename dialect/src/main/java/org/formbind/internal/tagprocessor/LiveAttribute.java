package org.formbind.internal.tagprocessor;

import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.RowButton;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.rendercontext.FieldPath;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * {@code bind:live}, {@code bind:refresh} and {@code bind:confirm-leave}: each sets a {@code data-formbind-…} attribute
 * for the script.
 */
record LiveAttribute(String name) {
    static boolean isOurs(ITemplateContext context, String value) {
        return value.isBlank() || FieldPath.hasExpression(value);
    }

    void apply(RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
        if (!name.equals("refresh") && !Tags.name(tag).equals("form")) {
            throw new TemplateMistake("A <" + Tags.name(tag) + "> is no form. Put the attribute on the form element.");
        }
        if (Tags.name(tag).equals("input") && Tags.controlType(tag).matches("submit|button|image")) {
            RowButtonAttribute.checkButton(tag);
        }
        if (!page.scope().isOn(value)) {
            return;
        }
        // Spring's own binder would take a refresh for a save.
        page.pageState().noteOwnTag();
        handler.setAttribute("data-formbind-" + name, "");
        if (Tags.name(tag).equals("button")) {
            Tags.set(handler, RowButton.submitting(page, RowAction.REFRESH));
            Tags.insertBefore(page.context(), handler, RowButton.defaultButton(page, Tags.plain(tag, "form")));
        }
    }
}
