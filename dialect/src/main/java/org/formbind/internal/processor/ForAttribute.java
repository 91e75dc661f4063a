package org.formbind.internal.processor;

import java.util.Objects;
import java.util.Optional;
import org.formbind.internal.markup.Markup;
import org.formbind.internal.page.Page;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/** {@code bind:for}. */
final class ForAttribute extends TagAttribute {
    ForAttribute(String prefix) {
        super(prefix, "for", BEFORE_VALUE);
    }

    @Override
    void apply(Page page, IProcessableElementTag label, String path, IElementTagStructureHandler handler) {
        String id = page.ids().forLabel(page.scope().resolve(path).id(), () -> idAhead(page, label, path));
        handler.setAttribute("for", Markup.escape(id));
    }

    /** The id that the author gave the next control with this path in the same template, if any. */
    private @Nullable String idAhead(Page page, IProcessableElementTag label, String path) {
        ITemplateContext context = page.context();
        IProcessableElementTag control = page.ids().ahead(Tags.siteOf(label), () -> nextControl(context, label, path));
        String computed = control == null ? null : Tags.text(Tags.standard(context, control, "id"));
        if (computed != null) {
            return Objects.toString(page.scope().evaluate(computed), null);
        }
        return control == null ? null : Tags.text(control.getAttribute("id"));
    }

    private Optional<IProcessableElementTag> nextControl(
            ITemplateContext context, IProcessableElementTag label, String path) {
        IModel template = context.getConfiguration()
                .getTemplateManager()
                .parseStandalone(
                        context, context.getTemplateData().getTemplate(), null, TemplateMode.HTML, true, false);
        for (int i = 0; template != null && i < template.size(); i++) {
            if (template.get(i) instanceof IProcessableElementTag tag
                    && Objects.equals(tag.getTemplateName(), label.getTemplateName())
                    && (tag.getLine() > label.getLine()
                            || (tag.getLine() == label.getLine() && tag.getCol() > label.getCol()))
                    && path.equals(Tags.text(tag.getAttribute(getDialectPrefix(), "field")))) {
                return Optional.of(tag);
            }
        }
        return Optional.empty();
    }
}
