package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Objects;
import org.formbind.internal.formtree.Choices;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IText;
import org.thymeleaf.processor.element.AbstractElementTagProcessor;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;
import org.unbescape.html.HtmlEscape;

/** Selects the chosen options of a {@code select} that has {@code bind:field}. */
final class OptionTag extends AbstractElementTagProcessor {
    private static final String FROM_TEXT = Tags.INTERNAL + "option";

    OptionTag(String prefix) {
        super(TemplateMode.HTML, prefix, "option", false, null, false, TagAttribute.BEFORE_VALUE);
    }

    /** What an option or box stands for. Its {@code th:value} is taken as an object, so that it is written as the binder reads it. */
    static @Nullable Object takeValue(
            RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        IAttribute computed = Tags.standardAttribute(page.context(), tag, "value");
        if (computed == null) {
            return Tags.attributesOf(tag).apply("value");
        }
        handler.removeAttribute(computed.getAttributeDefinition().getAttributeName());
        return requireNonNullElse(page.scope().evaluate(requireNonNull(Tags.text(computed))), "");
    }

    @Override
    protected void doProcess(
            ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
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
            handler.setAttribute(page.settings().prefix() + ':' + FROM_TEXT, "");
            return;
        }
        Choices choices = select.choices();
        String text = choices.textOf(option);
        choices.noteRendered(text);
        // A browser never posts a disabled option, so the page state knows nothing of it.
        if (!isDisabled(page, tag)) {
            // Another processor may yet disable it, so a seal takes the option from the finished markup.
            page.recorder().option(choices, text, !page.recorder().isSealing(), select.formId());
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
        return option.hasAttribute("disabled") || page.context().getVariable(DisabledGroup.VARIABLE) != null;
    }

    /** Notes that the options inside an {@code optgroup} are disabled. */
    static final class DisabledGroup extends AbstractElementTagProcessor {

        static final String VARIABLE = "formbindDisabledGroup";

        DisabledGroup() {
            super(TemplateMode.HTML, null, "optgroup", false, "disabled", false, Tags.AFTER_ALL_ATTRIBUTES);
        }

        @Override
        protected void doProcess(
                ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
            if (tag.hasAttribute("disabled")) {
                handler.setLocalVariable(VARIABLE, true);
            }
        }
    }

    /** An option with no value posts its text, so it is given that as its value. */
    static final class FromText extends ModelAttributeProcessor {
        FromText(String prefix) {
            super(prefix, FROM_TEXT, TagAttribute.BEFORE_VALUE + 1);
        }

        @Override
        void apply(RenderContext page, IModel option, String unused, IElementModelStructureHandler handler) {
            ITemplateContext context = page.context();
            IProcessableElementTag tag = (IProcessableElementTag) option.get(0);
            String expression = Tags.text(Tags.standardAttribute(context, tag, "text"));
            String text = expression != null
                    ? Objects.toString(page.scope().evaluate(expression), "")
                    : bodyOf(context, option);
            option.replace(0, context.getModelFactory().setAttribute(tag, "value", Markup.escape(text)));
        }

        private static String bodyOf(ITemplateContext context, IModel option) {
            StringBuilder body = new StringBuilder();
            for (int i = 1; i < option.size(); i++) {
                if (option.get(i) instanceof IText text) {
                    body.append(text.getText());
                }
                if (option.get(i) instanceof IProcessableElementTag inner
                        && Tags.standardAttribute(context, inner, "text") != null) {
                    body.append(Markup.escape(Objects.toString(
                            RenderContext.of(context)
                                    .scope()
                                    .evaluate(
                                            requireNonNull(Tags.text(Tags.standardAttribute(context, inner, "text")))),
                            "")));
                }
            }
            return HtmlEscape.unescapeHtml(body.toString()).strip().replaceAll("\\s+", " ");
        }
    }
}
