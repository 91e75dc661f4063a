package org.formbind.internal.tagprocessor;

import java.util.function.BiFunction;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.RenderContext;
import org.thymeleaf.model.IStandaloneElementTag;

/**
 * An element such as {@code <bind:internal-fields/>}, which one processor leaves in the template for markup that cannot be written yet. A
 * row's hidden fields, for example, depend on the controls before them.
 */
final class DeferredElement {
    private DeferredElement() {}

    /** {@code content} is told what may hold hidden fields at that point of the page. */
    static DialectElement.Action replacedBy(BiFunction<RenderContext, HiddenWrapper, String> content) {
        return (page, tag, handler) -> handler.replaceWith(
                content.apply(page, HiddenWrapper.valueOf(tag.getAllAttributes()[0].getValue())), false);
    }

    static IStandaloneElementTag tag(RenderContext page, String name) {
        return tag(page, name, HiddenWrapper.PLAIN);
    }

    static IStandaloneElementTag tag(RenderContext page, String name, HiddenWrapper wrapper) {
        return page.context()
                .getModelFactory()
                .createStandaloneElementTag(page.prefixed(name), "wrapper", wrapper.name());
    }
}
