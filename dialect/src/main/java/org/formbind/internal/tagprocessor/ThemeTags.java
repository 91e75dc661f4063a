package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.FragmentCall;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** Processes the tags inside a theme's fragment. */
final class ThemeTags {
    private ThemeTags() {}

    /** {@code <bind:content>}: renders what the fragment wraps. */
    static void content(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        if (!(page.context().getVariable(FragmentCall.VARIABLE) instanceof FragmentCall call)) {
            throw new TemplateMistake(
                    "The content element is for the fragments of a theme. Render a field with an editor element.");
        }
        Map<String, String> attributes = new LinkedHashMap<>();
        for (IAttribute attribute : tag.getAllAttributes()) {
            attributes.put(attribute.getAttributeCompleteName(), requireNonNull(Tags.text(attribute)));
        }
        String which = requireNonNullElse(attributes.remove("of"), "");
        Function<Map<String, String>, String> content = call.contents().get(which);
        if (content == null) {
            throw new TemplateMistake("The theme's fragment \"" + call.fragment() + "\" has no content "
                    + Quotes.of(which) + ". Remove that element.");
        }
        handler.replaceWith(content.apply(attributes), false);
    }

    /** Gives the fragment's outermost element Formbind's class, and the attributes that the script needs. */
    static void markRoot(
            RenderContext page, IProcessableElementTag tag, String unused, IElementTagStructureHandler handler) {
        FragmentCall call = (FragmentCall) page.context().getVariable(FragmentCall.VARIABLE);
        call.rootAttributes()
                .forEach((name, own) -> handler.setAttribute(
                        name,
                        BuiltInTheme.join(
                                Markup.escape(own), name.equals("class") ? tag.getAttributeValue(name) : null)));
    }
}
