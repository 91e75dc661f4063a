package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.shape.Property;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.IterationStatusVar;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.unbescape.html.HtmlEscape;

/**
 * A running {@code th:each}. It lets a path such as {@code ${line.sku}} find the row that the loop's variable holds.
 */
public final class EachLoop {
    private static final String VARIABLE = "formbindEach";

    private static final Pattern ITERATION =
            Pattern.compile("\\s*([\\p{L}\\w]+)\\s*(?:,\\s*([\\p{L}\\w]+)\\s*)?:(.+)", Pattern.DOTALL);

    private final @Nullable EachLoop parent;
    private final String text;
    private final @Nullable String selection;
    private @Nullable Iteration iteration;
    private @Nullable FormNode collection;
    private boolean asked;

    /** The parts of {@code row, status : source}. */
    public record Iteration(String variable, @Nullable String status, String source) {
        public static @Nullable Iteration of(String text) {
            Matcher parts = ITERATION.matcher(text);
            return parts.matches()
                    ? new Iteration(
                            parts.group(1), parts.group(2), parts.group(3).strip())
                    : null;
        }
    }

    private EachLoop(ITemplateContext context, String text) {
        this.parent = (EachLoop) context.getVariable(VARIABLE);
        this.text = text;
        this.selection = PathScope.selectionOf(context);
    }

    /** Notes the {@code th:each} of a tag. */
    public static void note(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        String text = HtmlEscape.unescapeHtml(requireNonNullElse(tag.getAttributeValue("th", "each"), ""));
        handler.setLocalVariable(VARIABLE, new EachLoop(context, text));
    }

    /** The row that a variable holds, if it is that of a loop straight over a collection of the form. */
    static @Nullable FormNode rowOf(
            ITemplateContext context, PathScope scope, String variable, @Nullable Object value) {
        for (EachLoop each = (EachLoop) context.getVariable(VARIABLE); each != null; each = each.parent) {
            if (each.iteration == null) {
                each.iteration = requireNonNullElse(Iteration.of(each.text), new Iteration("", null, ""));
            }
            if (each.iteration.variable.equals(variable)) {
                return each.row(context, scope, each.iteration, value);
            }
        }
        return null;
    }

    private @Nullable FormNode row(ITemplateContext context, PathScope scope, Iteration parts, @Nullable Object value) {
        if (!asked) {
            asked = true;
            // A th:object further in may have changed what the asterisk means.
            String path = selection != null && parts.source.startsWith("*{")
                    ? "${" + selection + "." + parts.source.substring(2)
                    : parts.source;
            FormNode source = scope.resolveIfPossible(path);
            collection = source != null && isHeld(source) ? source : null;
        }
        if (collection == null || collection.shape().row() == null) {
            return null;
        }
        FormNode row = null;
        if (collection.rows().isMap()) {
            row = value instanceof Map.Entry<?, ?> entry && entry.getKey() != null
                    ? collection.rows().pick(entry.getKey(), false)
                    : null;
        } else if (context.getVariable(requireNonNullElse(parts.status, parts.variable + "Stat"))
                instanceof IterationStatusVar status) {
            row = collection.rows().heldAt(status.getIndex());
        }
        return row != null && NodeFinder.holds(row, value) ? scope.inFormObject(row) : null;
    }

    /** What a getter works out, such as a sorted copy, cannot be bound; its rows are found by identity. */
    private static boolean isHeld(FormNode node) {
        FormNode parent = node.parent();
        Property property = node.property();
        return parent == null || ((property == null || property.isHeldBy(parent.value())) && isHeld(parent));
    }
}
