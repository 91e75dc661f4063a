package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.FragmentCall;
import org.formbind.internal.theme.Theme;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.TemplateModel;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/** An internal element that is replaced by the theme's fragment which is being called. */
final class ThemeFragmentElement extends DialectElement {
    private static final String ROOT_ATTRIBUTES = Tags.INTERNAL + "root-attributes";

    ThemeFragmentElement(String prefix) {
        super(prefix, FragmentCall.ELEMENT);
    }

    @Override
    void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        ITemplateContext context = page.context();
        FragmentCall call = (FragmentCall) context.getVariable(FragmentCall.VARIABLE);
        String template = requireNonNull(Theme.of(page).fragments().get(call.fragment()));
        TemplateModel fragment = context.getConfiguration()
                .getTemplateManager()
                .parseStandalone(context, template, Set.of('%' + call.fragment()), TemplateMode.HTML, true, true);
        IModel model = fragment.cloneModel();
        IProcessableElementTag root = (IProcessableElementTag) model.get(0);
        if (!call.rootAttributes().isEmpty()) {
            if (Tags.name(root).contains(":")) {
                throw new TemplateMistake("The theme's fragment \"" + call.fragment()
                        + "\" needs an element around it. Use a div in place of the block.");
            }
            model.replace(
                    0, context.getModelFactory().setAttribute(root, getDialectPrefix() + ':' + ROOT_ATTRIBUTES, ""));
        }
        handler.setTemplateData(fragment.getTemplateData());
        handler.replaceWith(model, true);
    }

    /** Gives the fragment's outermost element Formbind's class, and what the script needs. */
    static final class RootAttributes extends TagAttribute {
        private static final int AFTER_CLASSES = 1950;

        RootAttributes(String prefix) {
            super(prefix, ROOT_ATTRIBUTES, AFTER_CLASSES);
        }

        @Override
        void apply(RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
            ((FragmentCall) page.context().getVariable(FragmentCall.VARIABLE))
                    .rootAttributes()
                    .forEach((name, own) -> handler.setAttribute(
                            name,
                            BuiltInTheme.join(
                                    Markup.escape(own), name.equals("class") ? tag.getAttributeValue(name) : null)));
        }
    }

    /** {@code <bind:content>}: what the fragment wraps. */
    static final class Content extends DialectElement {
        Content(String prefix) {
            super(prefix, "content");
        }

        @Override
        void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
            if (!(page.context().getVariable(FragmentCall.VARIABLE) instanceof FragmentCall call)) {
                throw new TemplateMistake(
                        "The content element is for the fragments of a theme. Render a field with an editor element.");
            }
            Map<String, String> attributes = new LinkedHashMap<>();
            Arrays.stream(tag.getAllAttributes())
                    .forEach(attribute ->
                            attributes.put(attribute.getAttributeCompleteName(), requireNonNull(Tags.text(attribute))));
            String which = requireNonNullElse(attributes.remove("of"), "");
            Function<Map<String, String>, String> content = call.contents().get(which);
            if (content == null) {
                throw new TemplateMistake("The theme's fragment \"" + call.fragment() + "\" has no content "
                        + Quotes.of(which) + ". Remove that element.");
            }
            handler.replaceWith(content.apply(attributes), false);
        }
    }
}
