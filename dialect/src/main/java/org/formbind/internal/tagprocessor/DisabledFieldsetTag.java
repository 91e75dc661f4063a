package org.formbind.internal.tagprocessor;

import org.formbind.internal.rendercontext.EnclosingElements;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** Notes that the controls inside a disabled {@code fieldset} post nothing. It changes no markup. */
final class DisabledFieldsetTag {
    private DisabledFieldsetTag() {}

    static void enter(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        if (tag.hasAttribute("disabled")) {
            EnclosingElements enclosing = EnclosingElements.of(context);
            handler.setLocalVariable(
                    EnclosingElements.VARIABLE,
                    enclosing.disabledBy(
                            new EnclosingElements.DisabledFieldset(Tags.locationOf(tag), enclosing.fieldset())));
        }
    }

    /** HTML leaves the controls in a disabled fieldset's own {@code legend} enabled. */
    static void enterLegend(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        EnclosingElements enclosing = EnclosingElements.of(context);
        EnclosingElements.DisabledFieldset fieldset = enclosing.fieldset();
        if (fieldset != null && fieldset.location().equals(locationOfNearestFieldset(context))) {
            handler.setLocalVariable(EnclosingElements.VARIABLE, enclosing.disabledBy(fieldset.outer()));
        }
    }

    private static String locationOfNearestFieldset(ITemplateContext context) {
        return context.getElementStack().stream()
                .filter(above -> Tags.name(above).equals("fieldset"))
                .reduce((outer, inner) -> inner)
                .map(Tags::locationOf)
                .orElse("");
    }
}
