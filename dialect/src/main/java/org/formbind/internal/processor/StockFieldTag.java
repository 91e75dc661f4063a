package org.formbind.internal.processor;

import org.formbind.internal.markup.Control;
import org.formbind.internal.markup.Markup;
import org.formbind.internal.page.Loop;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Place;
import org.formbind.internal.stock.RowRequestContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractAttributeTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.standard.expression.StandardExpressions;
import org.thymeleaf.templatemode.TemplateMode;

/** Gives a {@code th:field} in a row its id and hidden fields, and one that the summary links to an anchor. */
final class StockFieldTag extends AbstractAttributeTagProcessor {
    private static final int BEFORE_STOCK_FIELD = 1690;

    StockFieldTag() {
        super(TemplateMode.HTML, "th", null, false, "field", true, BEFORE_STOCK_FIELD, false);
    }

    @Override
    protected void doProcess(
            ITemplateContext context,
            IProcessableElementTag tag,
            AttributeName name,
            String path,
            IElementTagStructureHandler handler) {
        Page page = Page.of(context);
        boolean inRow = Loop.current(context) != null;
        // Spring copies a select's th:field to its options.
        if (!(inRow || !page.ids().linked().isEmpty()) || Tags.name(tag).equals("option")) {
            return;
        }
        String expression = StandardExpressions.getExpressionParser(context.getConfiguration())
                .parseExpression(context, path)
                .getStringRepresentation();
        Place place = page.scope().resolveIfPossible(expression);
        if (place != null && inRow && RowRequestContext.isInRow(place)) {
            Control control = new Control(page, place, Tags.given(tag));
            // th:errors gives its element no id to point at.
            control.attributes().remove("aria-describedby");
            control.describeBySummary();
            Tags.set(handler, control.attributes());
            Tags.insertBefore(context, handler, control.before());
        } else if (place != null
                && page.ids().linked().contains(place.id())
                && !page.ids().isUsed(place.id())) {
            Tags.insertBefore(
                    context,
                    handler,
                    new Markup().open("span", "id", page.ids().next(place.id())).close("span"));
        }
    }
}
