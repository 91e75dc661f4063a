package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.UnverifiedText;
import org.formbind.internal.htmlwriter.Control;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.DialectSettings;
import org.formbind.internal.rendercontext.PathScope;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.thfield.NodeBindStatus;
import org.formbind.internal.thfield.RowRequestContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.standard.expression.StandardExpressions;

/**
 * Runs before {@code th:field}. Inside a row it adds the id and the hidden fields, and it notes the value in the page
 * state.
 */
record ThFieldTag(DialectSettings settings) {

    private static final Pattern OF_ATTRIBUTE = Pattern.compile("\\s*\\$\\{+\\s*(\\w+)\\.");

    void apply(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        if (settings.isSealing(context)) {
            handler.setLocalVariable(PlainControls.RENDERED_BY_THYMELEAF, true);
        } else if (!RenderContext.exists(context)) {
            return;
        }
        RenderContext page = RenderContext.of(context);
        String path = requireNonNull(Tags.text(Tags.attribute("th", tag, "field")));
        boolean inRow = page.loop() != null;
        boolean merges = page.pageState().merges();
        Matcher attribute = OF_ATTRIBUTE.matcher(path);
        if (page.seals().isSealing() && attribute.lookingAt() && !PathScope.isLocal(context, attribute.group(1))) {
            page.pageState().addFormObject(attribute.group(1), context.getVariable(attribute.group(1)));
        }
        boolean expired =
                page.seals().isSealing() && page.results().stream().anyMatch(result -> result.unverified() != null);
        // Spring copies a select's th:field to its options.
        if (!(inRow || merges || expired || !page.ids().linked().isEmpty())
                || Tags.name(tag).equals("option")) {
            return;
        }
        String expression = StandardExpressions.getExpressionParser(context.getConfiguration())
                .parseExpression(context, path)
                .getStringRepresentation();
        FormNode node = page.scope().resolveIfPossible(expression);
        boolean editable = !tag.hasAttribute("readonly")
                && !tag.hasAttribute("disabled")
                && !Tags.controlType(tag).equals("hidden");
        List<String> typed = node != null && editable ? UnverifiedText.of(node) : null;
        if (typed != null) {
            RowRequestContext.install(
                    page, new NodeBindStatus(page, requireNonNull(node), false, typed), handler::setLocalVariable);
        }
        if (node != null && inRow && node.isInRow()) {
            Control control = new Control(page, node, name -> Tags.plain(tag, name));
            // th:errors gives its element no id to point at.
            control.attributes().remove("aria-describedby");
            control.describeBySummary();
            Tags.set(handler, control.attributes());
            Tags.insertBefore(context, handler, control.before());
            recordInState(page, tag, node, merges);
            return;
        }
        if (node != null && merges && !node.name().contains("].Value")) {
            recordInState(page, tag, node, true);
        }
        if (node != null
                && page.ids().linked().contains(node.id())
                && !page.ids().of(node).any()) {
            Tags.insertBefore(
                    context,
                    handler,
                    new Markup().open("span", "id", page.ids().next(node)).close("span"));
        }
    }

    /** A select or radio button may not show its value, which then goes into the page state only where merging needs it. */
    private static void recordInState(RenderContext page, IProcessableElementTag tag, FormNode node, boolean merges) {
        String type = Tags.controlType(tag);
        boolean flag = type.equals("checkbox") && node.shape().isBoolean();
        if (node.shape().codec() != null && (flag || merges || !type.matches("checkbox|radio|select"))) {
            // Spring writes a value in the application's format, whatever the type of its control.
            ControlFormat format = flag
                    ? ControlFormat.FLAG
                    : ControlFormat.ofInput(type).revealsValue() ? ControlFormat.TEXT : ControlFormat.ofInput(type);
            page.recorder().statePart(Tags.plain(tag, "form")).fingerprint(node, format, null);
            if (format.revealsValue() && (flag || !type.matches("checkbox|radio|select"))) {
                page.conflictMessages().noteReadable(node);
                page.shown().add(node);
            }
        }
    }
}
