package org.formbind.internal.tagprocessor;

import java.util.Objects;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.htmlwriter.Control;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.htmlwriter.Options;
import org.formbind.internal.htmlwriter.SelectMarkup;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IElementTag;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractElementModelProcessor;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * Handles a {@code select} with {@code bind:field}. It tells the option tags which are chosen, or renders the options
 * if the select has none.
 */
final class SelectTag extends AbstractElementModelProcessor {
    static final String VARIABLE = "formbindSelect";

    /** The element that is replaced by the options which a script had added. */
    static final String ADDED_OPTIONS = Tags.INTERNAL + "added-options";

    private static final String EMPTY = "formbindEmptySelect";

    /** Looks into the element first, since a processor of its tag cannot. */
    SelectTag(String prefix, int precedence) {
        super(TemplateMode.HTML, prefix, "select", false, "field", true, precedence);
    }

    /** A select with options of the author's. {@code formId} is its {@code form} attribute. */
    record Open(
            @Nullable String formId,
            Choices choices,
            @Nullable String labelProperty) {}

    static void apply(
            RenderContext page, IProcessableElementTag tag, Control control, IElementTagStructureHandler handler) {
        if (Tags.own(page, tag, "allow") != null) {
            control.node().choices().allowAnyValue();
        }
        String label = Tags.plain(tag, Options.LABEL_ATTRIBUTE);
        Markup options = null;
        if (Objects.equals(page.context().getVariable(EMPTY), true)) {
            handler.removeAttribute("options");
            options = new SelectMarkup(control).forEmptySelect(Options.in(page, Tags.plain(tag, "options"), label));
            handler.removeAttribute(Options.LABEL_ATTRIBUTE);
        }
        if (options != null) {
            ElementReplacement.fillLater(page, options, handler);
        } else {
            handler.setLocalVariable(VARIABLE, new Open(control.formId(), control.asSelect(), label));
            if (control.node().choices().takesAnyValue()) {
                handler.removeAttribute(Options.LABEL_ATTRIBUTE);
            }
        }
    }

    /** For a select with {@code bind:allow}: an option for each chosen value that the author's own options lack. */
    static String addedOptions(RenderContext page) {
        return page.context().getVariable(VARIABLE) instanceof Open select
                ? SelectMarkup.missingOptions(page, select.choices(), select.labelProperty(), select.formId())
                        .toString()
                : "";
    }

    @Override
    protected void doProcess(ITemplateContext context, IModel select, IElementModelStructureHandler handler) {
        IProcessableElementTag tag = (IProcessableElementTag) select.get(0);
        if (select.size() > 2
                && select.get(select.size() - 2) instanceof IElementTag last
                && Tags.name(last).endsWith(ADDED_OPTIONS)) {
            // Thymeleaf processes an element again once it has been changed.
            return;
        }
        handler.setLocalVariable(EMPTY, Tags.isBlank(select) && !Tags.hasAny(context, tag, Tags.REPLACING_BODY));
        if (tag instanceof IOpenElementTag && Tags.attribute(getDialectPrefix(), tag, "allow") != null) {
            select.insert(
                    Tags.makeRoomAtEnd(context, select, 0, select.size() - 1),
                    DeferredElement.tag(RenderContext.of(context), ADDED_OPTIONS));
        }
    }
}
