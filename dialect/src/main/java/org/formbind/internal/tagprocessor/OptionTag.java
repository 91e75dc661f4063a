package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.formbind.internal.formtree.Choices;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IText;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.unbescape.html.HtmlEscape;

/** Selects the chosen options of a {@code select} that has {@code bind:field}. */
final class OptionTag {
    static final String FROM_TEXT = Tags.INTERNAL + "option";

    private static final String IN_DISABLED_GROUP = "formbindDisabledGroup";

    private OptionTag() {}

    /** What an option or box stands for. Its {@code th:value} is taken as an object, so that it is written as the binder reads it. */
    static @Nullable Object takeValue(
            RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        IAttribute computed = Tags.standardAttribute(page.context(), tag, "value");
        if (computed == null) {
            return Tags.plain(tag, "value");
        }
        handler.removeAttribute(Tags.nameOf(computed));
        return requireNonNullElse(page.scope().evaluate(requireNonNull(Tags.text(computed))), "");
    }

    static void apply(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        if (context.getVariable(SelectTag.VARIABLE) instanceof SelectTag.Open select) {
            choose(RenderContext.of(context), tag, select, handler);
        }
    }

    static void choose(
            RenderContext page,
            IProcessableElementTag tag,
            SelectTag.Open select,
            IElementTagStructureHandler handler) {
        Object option = takeValue(page, tag, handler);
        if (option == null) {
            handler.setLocalVariable(SelectTag.VARIABLE, select);
            handler.setAttribute(page.prefixed(FROM_TEXT), "");
            return;
        }
        Choices choices = select.choices();
        String text = choices.textOf(option);
        choices.noteRendered(text);
        // A browser never posts a disabled option, so the page state knows nothing of it.
        if (!isDisabled(page, tag)) {
            // Another processor may yet disable it, so a seal takes the option from the finished markup.
            page.recorder().option(choices, text, !page.seals().isSealing(), select.formId());
            if (!choices.isMany()) {
                page.recorder().firstOption(choices, text, select.formId());
            }
        }
        handler.setAttribute(
                "value", Markup.escape(page.processed(choices.node().name(), text, "option")));
        if (choices.contains(text)) {
            handler.setAttribute("selected", "");
        } else {
            handler.removeAttribute("selected");
        }
    }

    static boolean isDisabled(RenderContext page, IProcessableElementTag option) {
        return option.hasAttribute("disabled") || page.context().getVariable(IN_DISABLED_GROUP) != null;
    }

    /** Notes that the options inside an {@code optgroup} are disabled. */
    static void noteDisabledGroup(
            ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        if (tag.hasAttribute("disabled")) {
            handler.setLocalVariable(IN_DISABLED_GROUP, true);
        }
    }

    /** An option with no value posts its text, so it is given that as its value. */
    static void giveTextAsValue(
            RenderContext page, IModel option, String unused, IElementModelStructureHandler handler) {
        IProcessableElementTag tag = (IProcessableElementTag) option.get(0);
        String expression = Tags.standard(page, tag, "text");
        String text = expression != null ? page.scope().textOf(expression) : bodyOf(page, option);
        option.replace(0, page.context().getModelFactory().setAttribute(tag, "value", Markup.escape(text)));
    }

    private static String bodyOf(RenderContext page, IModel option) {
        StringBuilder body = new StringBuilder();
        for (int i = 1; i < option.size(); i++) {
            if (option.get(i) instanceof IText text) {
                body.append(HtmlEscape.unescapeHtml(text.getText()));
            } else if (option.get(i) instanceof IProcessableElementTag inner) {
                String expression = Tags.standard(page, inner, "text");
                body.append(expression == null ? "" : page.scope().textOf(expression));
            }
        }
        return body.toString().strip().replaceAll("\\s+", " ");
    }
}
