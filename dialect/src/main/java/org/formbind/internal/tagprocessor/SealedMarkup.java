package org.formbind.internal.tagprocessor;

import java.util.List;
import java.util.regex.Pattern;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.AttributeValueQuotes;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.unbescape.html.HtmlEscape;

/**
 * Records for a seal the tags that Formbind does not write itself: {@code th:field} and hand-written controls. It sees only the template's own tags, never unescaped text, and does
 * nothing without a secret.
 */
final class SealedMarkup {
    static final String BUFFERED = Tags.INTERNAL + "text";
    private static final String IN_BUFFER = "formbindTextBuffered";
    private static final Pattern TAGS =
            Pattern.compile("(?i)^<(?:\"[^\"]*+\"|'[^']*+'|[^>])*+>|</(option|textarea)\\s*>$");

    private SealedMarkup() {}

    static void control(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        PlainControls.of(page).control(tag, handler);
        if (!Tags.name(tag).equals("select") && page.context().getVariable(IN_BUFFER) == null) {
            writeState(page, handler);
        }
    }

    /** In {@code <base href=/a/>} a browser takes the last slash for part of the address, and Thymeleaf for the end of the tag. */
    static void base(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        IAttribute href = tag.getAttribute("href");
        boolean lostSlash = href != null
                && href.getValueQuotes() == AttributeValueQuotes.NONE
                && tag.toString().endsWith(href.getValue() + "/>");
        page.seals().setBase(lostSlash ? Tags.text(href) + '/' : Tags.text(href));
    }

    /** A second insertion before a tag would replace the first, so a control with {@code bind:field} writes its own state. */
    static void writeState(RenderContext page, IElementTagStructureHandler handler) {
        if (page.context().getVariable(PlainControls.RENDERED_BY_FORMBIND) == null) {
            Tags.insertBefore(page.context(), handler, OutsideForms.addStateSoFar(page, new Markup()));
        }
    }

    /** A read-only textarea and an option with no value post their text, which only the rendered element tells. */
    static void bufferText(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        ITemplateContext context = page.context();
        List<IProcessableElementTag> asWritten = context.getElementStack();
        boolean postsText = Tags.name(tag).equals("option")
                ? PlainControls.isInSelect(context) && !tag.hasAttribute("value")
                : tag.hasAttribute("readonly") && context.getVariable(PlainControls.RENDERED_BY_FORMBIND) == null;
        if (postsText
                && context.getVariable(IN_BUFFER) == null
                && !Tags.hasAny(context, asWritten.get(asWritten.size() - 1), List.of("insert", "include"))) {
            handler.setLocalVariable(IN_BUFFER, true);
            handler.setAttribute(page.prefixed(BUFFERED), "");
        }
    }

    /** Renders an element that {@link #bufferText} has picked, and hands its text to the seal. */
    static void readText(RenderContext page, IModel element, String unused, IElementModelStructureHandler handler) {
        boolean textarea = Tags.name((IProcessableElementTag) element.get(0)).equals("textarea");
        BufferedElement.replace(page, element, handler, rendering -> {
            String html = rendering.get();
            PlainControls.of(page)
                    .acceptText(HtmlEscape.unescapeHtml(TAGS.matcher(html).replaceAll("")));
            return textarea ? html + OutsideForms.addStateSoFar(page, new Markup()) : html;
        });
    }
}
