package org.formbind.internal.processor;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.formbind.internal.markup.Markup;
import org.formbind.internal.markup.Summary;
import org.formbind.internal.page.Page;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.Piece;
import org.formbind.internal.theme.Theme;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** {@code <bind:summary/>}. */
final class SummaryElement extends DialectElement {
    SummaryElement(String prefix) {
        super(prefix, "summary");
    }

    @Override
    void apply(Page page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        String field = Tags.text(tag.getAttribute("field"));
        Look look = Theme.of(page).look();
        Markup list = new Summary(page, look)
                .draw(
                        field == null
                                ? page.scope().forms()
                                : List.of(page.scope().resolve(field).form()));
        if (list.isEmpty()) {
            handler.removeElement();
        } else {
            new Replacement(
                            getDialectPrefix(),
                            "div",
                            new TreeMap<>(Map.of("class", look.classes(Piece.SUMMARY), "role", "alert")),
                            list)
                    .replace(page.context(), tag, Set.of("field"), handler);
        }
    }
}
