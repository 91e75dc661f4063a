package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.Set;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.model.AttributeValueQuotes;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * Puts an HTML element with the author's attributes in place of one of the dialect's. The new tag is processed, for
 * attributes such as {@code th:data-x}. Its content is not, or text in it could be taken for an expression.
 */
record ElementReplacement(String element, Map<String, String> attributes, Markup content) {
    static final String CONTENT = Tags.INTERNAL + "content";
    private static final String VARIABLE = "formbindContent";

    void replace(
            RenderContext page, IProcessableElementTag tag, Set<String> consumed, IElementTagStructureHandler handler) {
        Map<String, String> all = Tags.escaped(attributes);
        tag.getAttributeMap().forEach((name, value) -> {
            if (!consumed.contains(name)) {
                all.merge(
                        name,
                        requireNonNullElse(value, ""),
                        (own, authors) -> name.equals("class") ? own + " " + authors : authors);
            }
        });
        all.put(page.prefixed(CONTENT), "");
        IModelFactory factory = page.context().getModelFactory();
        IModel model =
                factory.createModel(factory.createOpenElementTag(element, all, AttributeValueQuotes.DOUBLE, false));
        model.add(factory.createCloseElementTag(element));
        handler.setLocalVariable(VARIABLE, content);
        handler.replaceWith(model, true);
    }

    /** Has the current element filled after the processors that come before {@link #fill}. */
    static void fillLater(RenderContext page, Markup content, IElementTagStructureHandler handler) {
        handler.setLocalVariable(VARIABLE, content);
        handler.setAttribute(page.prefixed(CONTENT), "");
    }

    /** Fills the new element. */
    static void fill(
            RenderContext page, IProcessableElementTag tag, String unused, IElementTagStructureHandler handler) {
        handler.setBody(page.context().getVariable(VARIABLE).toString(), false);
    }
}
