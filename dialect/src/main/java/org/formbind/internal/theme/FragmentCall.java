package org.formbind.internal.theme;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.FieldView;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.TemplateModel;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.templatemode.TemplateMode;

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

    /** Marks the fragment's outermost element, for the processor that sets {@link #rootAttributes}. */
    public static final String ROOT_ATTRIBUTE = "internal-root-attributes";

    /** Renders the fragment. */
    public String render(RenderContext page, Map<String, Object> variables) {
        ITemplateContext context = page.context();
        String template = requireNonNull(Theme.of(page).fragments().get(fragment));
        TemplateModel parsed = context.getConfiguration()
                .getTemplateManager()
                .parseStandalone(context, template, Set.of('%' + fragment), TemplateMode.HTML, true, true);
        return page.renderToString(handler -> {
            handler.setLocalVariable(VARIABLE, this);
            handler.setLocalVariable("field", new FieldView(page, node));
            variables.forEach(handler::setLocalVariable);
            handler.setTemplateData(parsed.getTemplateData());
            handler.replaceWith(rootAttributes.isEmpty() ? parsed : withMarkedRoot(page, parsed.cloneModel()), true);
        });
    }

    /** Renders a fragment that stands for a node's control. */
    public static String control(RenderContext page, String fragment, FormNode node) {
        return new FragmentCall(fragment, node, Map.of(), Map.of()).render(page, Map.of());
    }

    /** Whether a fragment of this name is being rendered for the node, so that an editor inside it gets the usual control. */
    public static boolean isOpen(RenderContext page, String fragment, FormNode node) {
        return page.context().getVariable(VARIABLE) instanceof FragmentCall call
                && call.fragment.equals(fragment)
                && call.node.equals(node);
    }

    private IModel withMarkedRoot(RenderContext page, IModel model) {
        IProcessableElementTag root = (IProcessableElementTag) model.get(0);
        if (root.getElementCompleteName().contains(":")) {
            throw new TemplateMistake("The theme's fragment \"" + fragment
                    + "\" needs an element around it. Use a div in place of the block.");
        }
        model.replace(0, page.context().getModelFactory().setAttribute(root, page.prefixed(ROOT_ATTRIBUTE), ""));
        return model;
    }
}
