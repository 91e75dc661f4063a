package org.formbind.internal.tagprocessor;

import java.util.Locale;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.RowButton;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.rendercontext.EnclosingElements;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.rendercontext.RowLoop;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** {@code bind:remove}, {@code bind:copy} and {@code bind:move}, which act on the innermost row. */
record RowButtonAttribute(String name) {
    static void checkButton(IProcessableElementTag tag) {
        if (!Tags.name(tag).equals("button")) {
            throw new TemplateMistake("A <" + Tags.name(tag) + "> cannot post a row action. Use a <button>.");
        }
    }

    boolean isOurs(ITemplateContext context, String value) {
        return EnclosingElements.of(context).loop() != null
                && (name.equals("move") ? value.matches("up|down") : value.isBlank());
    }

    void apply(RenderContext page, IProcessableElementTag tag, String value, IElementTagStructureHandler handler) {
        checkButton(tag);
        RowLoop loop = page.loop();
        if (loop == null) {
            throw new TemplateMistake(
                    "The button is in no row. Put it inside an element that has the list or dictionary attribute.");
        }
        if (name.equals("move") && !value.strip().matches("up|down")) {
            throw new TemplateMistake("That is no direction. Write up or down.");
        }
        String verb = name.equals("move") ? value.strip() : name;
        RowButton button = new RowButton(page, RowAction.Verb.valueOf(verb.toUpperCase(Locale.ROOT)), loop.row(), "");
        Tags.set(handler, button.attributes(!tag.hasAttribute("disabled")));
        Tags.insertBefore(page.context(), handler, button.before());
    }
}
