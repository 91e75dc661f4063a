package org.formbind.internal.theme;

import java.util.Map;
import java.util.function.Function;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.rendercontext.FieldView;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.context.IEngineContext;

/**
 * One call of a theme's fragment, which sees the node as the variable {@code field}.
 *
 * @param rootAttributes the attributes that its outermost element gets
 * @param contents what {@code <bind:content>} can render there, given that element's attributes
 */
public record FragmentCall(
        String fragment,
        FormNode node,
        Map<String, String> rootAttributes,
        Map<String, Function<Map<String, String>, String>> contents) {
    public static final String VARIABLE = "formbindFragment";
    public static final String ELEMENT = "internal-fragment";

    /** Renders the fragment. */
    public String render(RenderContext page, Map<String, Object> variables) {
        IEngineContext context = (IEngineContext) page.context();

        context.increaseLevel();
        context.setVariable(VARIABLE, this);
        context.setVariable("field", new FieldView(page, node));
        context.setVariables(variables);
        String html = page.renderToString(ELEMENT);
        context.decreaseLevel();
        return html;
    }

    /** Whether a fragment of this name is being rendered for the node, so that an editor inside it gets the usual control. */
    public static boolean isOpen(RenderContext page, String fragment, FormNode node) {
        return page.context().getVariable(VARIABLE) instanceof FragmentCall call
                && call.fragment.equals(fragment)
                && call.node.equals(node);
    }
}
