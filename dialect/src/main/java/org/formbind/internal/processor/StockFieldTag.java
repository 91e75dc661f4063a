package org.formbind.internal.processor;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.formbind.internal.markup.Control;
import org.formbind.internal.markup.Markup;
import org.formbind.internal.page.DialectSettings;
import org.formbind.internal.page.Page;
import org.formbind.internal.page.Scope;
import org.formbind.internal.place.Place;
import org.formbind.internal.place.UnverifiedText;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.stock.PlaceStatus;
import org.formbind.internal.stock.RowRequestContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractAttributeTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.standard.expression.StandardExpressions;
import org.thymeleaf.templatemode.TemplateMode;

/** Gives a {@code th:field} in a row its id and hidden fields, and one that the summary links to an anchor. Both go into the page state. */
final class StockFieldTag extends AbstractAttributeTagProcessor {
    private static final int BEFORE_STOCK_FIELD = 1690;

    private static final Pattern OF_ATTRIBUTE = Pattern.compile("\\s*\\$\\{+\\s*(\\w+)\\.");

    private final DialectSettings settings;

    StockFieldTag(DialectSettings settings) {
        super(TemplateMode.HTML, "th", null, false, "field", true, BEFORE_STOCK_FIELD, false);
        this.settings = settings;
    }

    @Override
    protected void doProcess(
            ITemplateContext context,
            IProcessableElementTag tag,
            AttributeName name,
            String path,
            IElementTagStructureHandler handler) {
        if (settings.isSealing(context)) {
            handler.setLocalVariable(PlainControls.RENDERED_BY_THYMELEAF, true);
        } else if (!Page.exists(context)) {
            return;
        }
        Page page = Page.of(context);
        boolean inRow = page.loop() != null;
        // Spring copies a select's th:field to its options.
        boolean merges = page.htmlForm().dossier().merges();
        Matcher attribute = OF_ATTRIBUTE.matcher(path);
        if (page.recorder().isSealing() && attribute.lookingAt() && !Scope.isLocal(context, attribute.group(1))) {
            page.htmlForm().dossier().addFormObject(attribute.group(1), context.getVariable(attribute.group(1)));
        }
        boolean expired =
                page.recorder().isSealing() && page.results().stream().anyMatch(result -> result.unverified() != null);
        if (!(inRow || merges || expired || !page.ids().linked().isEmpty())
                || Tags.name(tag).equals("option")) {
            return;
        }
        String expression = StandardExpressions.getExpressionParser(context.getConfiguration())
                .parseExpression(context, path)
                .getStringRepresentation();
        Place place = page.scope().resolveIfPossible(expression);
        List<String> typed = place == null
                        || tag.hasAttribute("readonly")
                        || tag.hasAttribute("disabled")
                        || Tags.controlType(tag).equals("hidden")
                ? null
                : UnverifiedText.of(place);
        if (typed != null) {
            RowRequestContext.install(
                    page, new PlaceStatus(page, requireNonNull(place), false, typed), handler::setLocalVariable);
        }
        if (place != null && inRow && place.isInRow()) {
            Control control = new Control(page, place, Tags.given(tag));
            // th:errors gives its element no id to point at.
            control.attributes().remove("aria-describedby");
            control.describeBySummary();
            Tags.set(handler, control.attributes());
            Tags.insertBefore(context, handler, control.before());
            record(page, tag, place, merges);
            return;
        }
        if (place != null && merges && !place.name().contains("].Value")) {
            record(page, tag, place, true);
        }
        if (place != null
                && page.ids().linked().contains(place.id())
                && !page.ids().of(place).any()) {
            Tags.insertBefore(
                    context,
                    handler,
                    new Markup().open("span", "id", page.ids().next(place)).close("span"));
        }
    }

    /** A select or radio button may not show its value, which then goes into the page state only where merging needs it. */
    private static void record(Page page, IProcessableElementTag tag, Place place, boolean merges) {
        String type = Tags.controlType(tag);
        boolean flag = type.equals("checkbox") && place.shape().isBoolean();
        if (place.shape().codec() != null && (flag || merges || !type.matches("checkbox|radio|select"))) {
            // Spring writes a value in the application's format, whatever the type of its control.
            ControlFormat style = flag
                    ? ControlFormat.FLAG
                    : ControlFormat.ofInput(type).revealsValue() ? ControlFormat.TEXT : ControlFormat.ofInput(type);
            page.recorder().sheet(Tags.given(tag).apply("form")).fingerprint(place, style, null);
            if (style.revealsValue() && (flag || !type.matches("checkbox|radio|select"))) {
                page.conflictMessages().noteReadable(place);
            }
        }
    }
}
