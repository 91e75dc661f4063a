package org.formbind.internal.tagprocessor;

import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.FragmentCall;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** Gives the outermost element of a theme's fragment Formbind's class, and what the script needs. */
final class FragmentRootAttribute extends TagAttribute {
    private static final int AFTER_CLASSES = 1950;

    FragmentRootAttribute(String prefix) {
        super(prefix, FragmentCall.ROOT_ATTRIBUTE, AFTER_CLASSES);
    }

    @Override
    void apply(RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
        FragmentCall call = (FragmentCall) page.context().getVariable(FragmentCall.VARIABLE);
        call.rootAttributes()
                .forEach((name, own) -> handler.setAttribute(
                        name,
                        BuiltInTheme.join(
                                Markup.escape(own), name.equals("class") ? tag.getAttributeValue(name) : null)));
    }
}
