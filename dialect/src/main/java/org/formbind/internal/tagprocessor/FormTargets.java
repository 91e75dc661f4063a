package org.formbind.internal.tagprocessor;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.formbind.internal.rendercontext.DialectSettings;
import org.formbind.internal.rendercontext.EnclosingElements;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * Notes each attribute that sends a form to another address or by another method, such as {@code formaction} and {@code hx-post}. A form
 * that can be posted needs page state, and a seal holds for these addresses. It changes no markup.
 */
final class FormTargets extends AbstractElementTagProcessor {

    private final DialectSettings settings;
    private final String attribute;

    private FormTargets(DialectSettings settings, String attribute) {
        super(TemplateMode.HTML, null, null, false, attribute, false, Tags.AFTER_ALL_ATTRIBUTES - 1);
        this.settings = settings;
        this.attribute = attribute;
    }

    static List<FormTargets> processors(DialectSettings settings) {
        Stream<String> htmx = Stream.of("post", "put", "patch", "delete", "get")
                .flatMap(verb ->
                        Stream.of("hx-", "data-hx-", "th:hx-", "th:data-hx-").map(prefix -> prefix + verb));
        return Stream.concat(Stream.of("formaction", "formmethod"), htmx)
                .map(attribute -> new FormTargets(settings, attribute))
                .toList();
    }

    @Override
    protected void doProcess(
            ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        if (!settings.isSealing(context) && EnclosingElements.of(context).form() == null) {
            return;
        }
        RenderContext page = RenderContext.of(context);
        Function<String, @Nullable String> given = Tags.attributesOf(tag);
        if (attribute.startsWith("form")) {
            page.recorder()
                    .targetsOf(given.apply("form"))
                    .addButton(given.apply("formaction"), given.apply("formmethod"));
            return;
        }
        // Thymeleaf computes an attribute that it does not know, such as th:hx-post, after every other processor.
        String text = Tags.text(tag.getAttribute(attribute));
        String address = text != null && attribute.startsWith("th:")
                ? Objects.toString(page.scope().evaluate(text), null)
                : text;
        if (address != null) {
            page.recorder().targetsOf(given.apply("form")).addTarget(address, !attribute.endsWith("get"));
            if (!Tags.name(tag).matches("input|select|textarea|button")) {
                SealedMarkup.writeState(page, handler);
            }
        }
    }
}
