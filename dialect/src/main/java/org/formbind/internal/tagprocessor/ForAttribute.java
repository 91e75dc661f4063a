package org.formbind.internal.tagprocessor;

import java.util.Objects;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** {@code bind:for}: points a label at a field's control. */
final class ForAttribute extends TagAttribute {
    ForAttribute(String prefix) {
        super(prefix, "for", BEFORE_VALUE);
    }

    @Override
    void apply(RenderContext page, IProcessableElementTag label, String path, IElementTagStructureHandler handler) {
        FormNode node = page.scope().resolve(path);
        String id = page.ids().of(node).forLabel(node.id(), () -> idAhead(page, label, node, path));
        handler.setAttribute("for", Markup.escape(id));
    }

    /** The id of the next control with this path in the same template, unless that is Formbind's own. */
    private @Nullable String idAhead(RenderContext page, IProcessableElementTag label, FormNode node, String path) {
        ITemplateContext context = page.context();
        IProcessableElementTag control = page
                .lookahead()
                .find(
                        "control for " + path + " after " + Tags.locationOf(label),
                        tag -> follows(tag, label)
                                && path.equals(Tags.text(tag.getAttribute(getDialectPrefix(), "field"))))
                .stream()
                .findFirst()
                .orElse(null);
        String computed = control == null ? null : Tags.text(Tags.standardAttribute(context, control, "id"));
        if (computed != null) {
            return Objects.toString(page.scope().evaluate(computed), null);
        }
        String given = control == null ? null : Tags.text(control.getAttribute("id"));
        return given != null || !page.settings().writesThymeleafMarkup()
                ? given
                : ThymeleafIds.upcoming(
                        page, ThymeleafIds.springName(node, path), control == null ? null : Tags.controlType(control));
    }

    static boolean follows(IProcessableElementTag tag, IProcessableElementTag label) {
        return Objects.equals(tag.getTemplateName(), label.getTemplateName())
                && (tag.getLine() > label.getLine()
                        || (tag.getLine() == label.getLine() && tag.getCol() > label.getCol()));
    }
}
