package org.formbind.internal.tagprocessor;

import org.formbind.internal.htmlwriter.HiddenFields;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.DialectSettings;
import org.formbind.internal.rendercontext.EnclosingElements;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.FragmentCall;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * Writes the page state of controls that stand in no {@code form} element, as in a fragment for htmx. No closing tag of a form
 * will follow them, so each control, editor or collection has its state right beside it.
 */
record OutsideForms(DialectSettings settings) {
    static final String WITH_STATE = Tags.INTERNAL + "with-state";
    private static final String IN_MARKED_SELECT = "formbindSelectWithState";

    /** Adds the fields for what has been rendered so far, unless a form, a loop or an editor will when it ends. */
    static Markup addStateSoFar(RenderContext page, Markup out) {
        return isOutermost(page) ? out.add(HiddenFields.pendingState(page)) : out;
    }

    /** Has the state written after an element, unless something around it will do that. */
    static void appendState(RenderContext page, IModel element, HiddenWrapper wrapper) {
        if (isOutermost(page)) {
            element.add(DeferredElement.tag(page, FormTag.PAGE_STATE, wrapper));
        }
    }

    private static boolean isOutermost(RenderContext page) {
        EnclosingElements enclosing = page.scope().enclosing();
        return enclosing.form() == null
                && enclosing.loop() == null
                && page.context().getVariable(FragmentCall.VARIABLE) == null;
    }

    /** The state of a {@code select} holds its options, so it has to follow the closing tag. */
    void markSelect(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        if ((Tags.attribute(settings.prefix(), tag, "field") != null || settings.isSealing(context))
                && EnclosingElements.of(context).form() == null
                && context.getVariable(IN_MARKED_SELECT) == null) {
            handler.setLocalVariable(IN_MARKED_SELECT, true);
            handler.setAttribute(settings.prefix() + ':' + WITH_STATE, "");
        }
    }

    /** For a {@code select} that {@link #markSelect} has picked. */
    static void appendStateToSelect(
            RenderContext page, IModel select, String unused, IElementModelStructureHandler handler) {
        appendState(page, select, HiddenWrapper.PLAIN);
    }
}
