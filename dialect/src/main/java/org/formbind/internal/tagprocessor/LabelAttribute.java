package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.rendercontext.RowLoop;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** {@code bind:label}: says what the summary calls a control or a row. */
final class LabelAttribute {
    private LabelAttribute() {}

    static void apply(
            RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
        String path = Tags.own(page, tag, "field");
        RowLoop loop = page.loop();
        if (path == null && loop == null) {
            throw new TemplateMistake(
                    "There is nothing to label. Put the attribute on a control with a field, or on a row.");
        }
        FormNode node =
                path != null ? page.scope().resolve(path) : requireNonNull(loop).row();
        if (!node.isInTemplate()) {
            page.shown().setLabel(node, page.scope().textOf(value));
        }
    }
}
