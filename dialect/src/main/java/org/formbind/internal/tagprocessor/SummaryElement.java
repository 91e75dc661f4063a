package org.formbind.internal.tagprocessor;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.formbind.internal.htmlwriter.ErrorSummary;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.Theme;
import org.formbind.internal.theme.ThemeElement;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** {@code <bind:summary/>}: lists all errors, each with a link to its field. */
final class SummaryElement {
    private SummaryElement() {}

    static void apply(RenderContext page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        String field = Tags.text(tag.getAttribute("field"));
        BuiltInTheme builtIn = Theme.of(page).builtIn();
        Markup list = new ErrorSummary(page, builtIn)
                .render(
                        field == null
                                ? page.scope().forms()
                                : List.of(page.scope().resolve(field).form()));
        if (list.isEmpty()) {
            handler.removeElement();
        } else {
            new ElementReplacement(
                            "div",
                            new TreeMap<>(Map.of("class", builtIn.classes(ThemeElement.SUMMARY), "role", "alert")),
                            list)
                    .replace(page, tag, Set.of("field"), handler);
        }
    }
}
