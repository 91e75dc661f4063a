package org.formbind.internal.tagprocessor;

import java.util.List;
import java.util.Objects;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** {@code bind:for}: points a label at a field's control. */
final class ForAttribute {
    private ForAttribute() {}

    static void apply(
            RenderContext page, IProcessableElementTag label, String path, IElementTagStructureHandler handler) {
        FormNode node = page.scope().resolve(path);
        String id = page.ids().of(node).forLabel(node.id(), () -> idAhead(page, label, node, path));
        handler.setAttribute("for", Markup.escape(id));
    }

    /** The id of the next control with this path in the same template, unless that is Formbind's own. */
    private static @Nullable String idAhead(
            RenderContext page, IProcessableElementTag label, FormNode node, String path) {
        List<IProcessableElementTag> found = Tags.find(
                page,
                "control for " + path + " after " + Tags.locationOf(label),
                tag -> follows(tag, label) && path.equals(Tags.own(page, tag, "field")));
        String given = found.isEmpty() ? null : Tags.upcoming(page, found.get(0), "id");
        if (given != null || !page.settings().writesThymeleafMarkup()) {
            return given;
        }
        String type = found.isEmpty() ? null : Tags.controlType(found.get(0));
        return ThymeleafIds.upcoming(page, ThymeleafIds.springName(node, path), type);
    }

    static boolean follows(IProcessableElementTag tag, IProcessableElementTag label) {
        return Objects.equals(tag.getTemplateName(), label.getTemplateName())
                && (tag.getLine() > label.getLine()
                        || (tag.getLine() == label.getLine() && tag.getCol() > label.getCol()));
    }
}
