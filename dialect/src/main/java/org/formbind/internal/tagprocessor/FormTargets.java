package org.formbind.internal.tagprocessor;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.formbind.internal.rendercontext.DialectSettings;
import org.formbind.internal.rendercontext.EnclosingElements;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * Notes each attribute that sends a form to another address or by another method, such as {@code formaction} and {@code hx-post}. A form
 * that can be posted needs page state, and a seal holds for these addresses. It changes no markup.
 */
record FormTargets(DialectSettings settings, String attribute) {
    static final List<String> ATTRIBUTES = Stream.concat(Stream.of("formaction", "formmethod"), htmxAttributes())
            .toList();

    private static Stream<String> htmxAttributes() {
        return Stream.of("post", "put", "patch", "delete", "get")
                .flatMap(verb ->
                        Stream.of("hx-", "data-hx-", "th:hx-", "th:data-hx-").map(prefix -> prefix + verb));
    }

    void note(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        if (!settings.isSealing(context) && EnclosingElements.of(context).form() == null) {
            return;
        }
        RenderContext page = RenderContext.of(context);
        String formId = Tags.plain(tag, "form");
        if (attribute.startsWith("form")) {
            page.recorder().targetsOf(formId).addButton(Tags.plain(tag, "formaction"), Tags.plain(tag, "formmethod"));
            return;
        }
        // Thymeleaf computes an attribute that it does not know, such as th:hx-post, after every other processor.
        String text = Tags.text(tag.getAttribute(attribute));
        String address = text != null && attribute.startsWith("th:")
                ? Objects.toString(page.scope().evaluate(text), null)
                : text;
        if (address != null) {
            page.recorder().targetsOf(formId).addTarget(address, !attribute.endsWith("get"));
            if (!Tags.name(tag).matches("input|select|textarea|button")) {
                SealedMarkup.writeState(page, handler);
            }
        }
    }
}
