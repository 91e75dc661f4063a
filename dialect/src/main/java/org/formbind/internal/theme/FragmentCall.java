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
 * @param hooks the attributes that its outermost element gets
 * @param contents what {@code <bind:content>} can render there, given that element's attributes
 */
public record FragmentCall(
        String part,
        FormNode formNode,
        Map<String, String> hooks,
        Map<String, Function<Map<String, String>, String>> contents) {
    public static final String VARIABLE = "formbindPart";
    public static final String ELEMENT = "internal-part";

    /** Renders the fragment. */
    public String render(RenderContext page, Map<String, Object> variables) {
        IEngineContext context = (IEngineContext) page.context();

        context.increaseLevel();
        context.setVariable(VARIABLE, this);
        context.setVariable("field", new FieldView(page, formNode));
        context.setVariables(variables);
        String html = page.renderToString(ELEMENT);
        context.decreaseLevel();
        return html;
    }

    /** Whether a fragment of this name is being rendered for the node, so that an editor inside it gets the usual control. */
    public static boolean isOpen(RenderContext page, String part, FormNode formNode) {
        return page.context().getVariable(VARIABLE) instanceof FragmentCall call
                && call.part.equals(part)
                && call.formNode.equals(formNode);
    }
}
