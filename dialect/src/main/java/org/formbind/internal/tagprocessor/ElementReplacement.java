package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.Set;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.AttributeValueQuotes;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * Puts an HTML element with the author's attributes in place of one of the dialect's. The new tag is processed, for
 * attributes such as {@code th:data-x}. Its content is not, or text in it could be taken for an expression.
 */
record ElementReplacement(String prefix, String element, Map<String, String> attributes, Markup content) {
    private static final String ATTRIBUTE = Tags.INTERNAL + "content";
    private static final String VARIABLE = "formbindContent";

    void replace(
            ITemplateContext context,
            IProcessableElementTag tag,
            Set<String> consumed,
            IElementTagStructureHandler handler) {
        Map<String, String> all = Tags.escaped(attributes);
        tag.getAttributeMap().forEach((name, value) -> {
            if (!consumed.contains(name)) {
                all.merge(
                        name,
                        requireNonNullElse(value, ""),
                        (own, authors) -> name.equals("class") ? own + " " + authors : authors);
            }
        });
        all.put(prefix + ':' + ATTRIBUTE, "");
        IModelFactory factory = context.getModelFactory();
        IModel model =
                factory.createModel(factory.createOpenElementTag(element, all, AttributeValueQuotes.DOUBLE, false));
        model.add(factory.createCloseElementTag(element));
        handler.setLocalVariable(VARIABLE, content);
        handler.replaceWith(model, true);
    }

    /** Has the current element filled after the processors that come before {@link Filler}. */
    static void fillLater(String prefix, Markup content, IElementTagStructureHandler handler) {
        handler.setLocalVariable(VARIABLE, content);
        handler.setAttribute(prefix + ':' + ATTRIBUTE, "");
    }

    /** Fills the new element. */
    static final class Filler extends TagAttribute {
        Filler(String prefix) {
            super(prefix, ATTRIBUTE, BEFORE_VALUE + 1);
        }

        @Override
        void apply(RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
            handler.setBody(page.context().getVariable(VARIABLE).toString(), false);
        }
    }
}
