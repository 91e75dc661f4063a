package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.TreeMap;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.htmlwriter.HiddenFields;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.htmlwriter.ScriptAttributes;
import org.formbind.internal.rendercontext.EnclosingElements;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.rendercontext.RowLoop;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * The processors that repeat an element for its rows and write their hidden fields, after {@link RowsAttribute} has
 * prepared it.
 */
final class RowProcessors {
    static final String ROWS = Tags.INTERNAL + "rows";
    static final String FIELDS = Tags.INTERNAL + "fields";
    static final String INDEX = Tags.INTERNAL + "index";
    static final String END = Tags.INTERNAL + "end";

    private RowProcessors() {}

    private static RowLoop loop(RenderContext page) {
        return requireNonNull(page.loop());
    }

    /** A row that {@code th:if} dropped still has to be listed, in its turn, or a save would delete it. */
    private static Markup skipped(RenderContext page, RowLoop loop) {
        FormNode row = loop.takePending();
        return row == null
                ? Markup.reused(page)
                : marked(row, ScriptAttributes.SKIPPED, loop.declaration().wrapper(), fieldsOf(page, row));
    }

    /** Lists a row that is a {@code fieldset}, inside its {@code legend}. */
    static String indexInLegend(RenderContext page) {
        Markup field = new Markup();
        new HiddenFields(page, field).listInLegend(loop(page).row());
        return field.toString();
    }

    /** The hidden fields that end a row. */
    static String rowFields(RenderContext page, HiddenWrapper wrapper) {
        RowLoop loop = loop(page);
        FormNode row = requireNonNull(loop.takePending());
        page.shown().add(row);
        Markup fields = fieldsOf(page, row);
        return (loop.declaration().ranged()
                        ? marked(row, ScriptAttributes.RANGE_END, wrapper, fields)
                        : fields.placedIn(wrapper))
                .toString();
    }

    private static Markup fieldsOf(RenderContext page, FormNode row) {
        Markup fields = Markup.reused(page);
        new HiddenFields(page, fields).row(row, loop(page).declaration().allowed());
        return fields;
    }

    /** Wraps a row's hidden fields in an element that the script knows by this attribute. */
    private static Markup marked(FormNode row, String attribute, HiddenWrapper wrapper, Markup fields) {
        return new Markup()
                .addWrapped(wrapper, new TreeMap<>(Map.of(ScriptAttributes.ROW, row.name(), attribute, "")), fields);
    }

    /** The collection's hidden fields, after the last row. */
    static String endOfRows(RenderContext page) {
        RowLoop loop = loop(page);
        Markup out = skipped(page, loop);
        new HiddenFields(page, out)
                .endRows(
                        loop.collection(),
                        loop.declaration().id(),
                        loop.declaration().wrapper());
        return out.toString();
    }

    /** Repeats the element. */
    static void iterate(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        RowLoop loop = requireNonNull(EnclosingElements.of(context).loop());
        handler.iterateElement(loop.declaration().variable(), loop.declaration().statusVariable(), loop.values());
    }

    /** Starts a row. */
    static void begin(
            RenderContext page, IProcessableElementTag tag, String unused, IElementTagStructureHandler handler) {
        RowLoop loop = loop(page);
        Tags.insertBefore(page.context(), handler, skipped(page, loop));
        FormNode row = loop.advance();
        HiddenFields.beginRow(row);
        handler.setAttribute(ScriptAttributes.ROW, Markup.escape(row.name()));
    }
}
