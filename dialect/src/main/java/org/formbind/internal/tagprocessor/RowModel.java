package org.formbind.internal.tagprocessor;

import java.util.List;
import java.util.Set;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.ScriptAttributes;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.model.ICloseElementTag;
import org.thymeleaf.model.IElementTag;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;
import org.thymeleaf.model.ITemplateEvent;

/**
 * Prepares an element for repeating, and finds the place for each row's hidden fields. They come last, when it is known
 * which controls the row has. They go inside the row's element, so that they move and vanish with it, or else right
 * after it.
 */
record RowModel(RenderContext page, IModel model) {
    private static final Set<String> NO_ROOM = Set.of("textarea", "select", "button", "a", "template");
    private static final Set<String> ENTERED = Set.of("td", "th", "tr", "tbody", "tfoot", "li", "dd");
    private static final List<String> REPLACING = List.of("replace", "remove");
    private static final List<String> CONDITIONAL = List.of("if", "unless", "each", "case", "replace", "remove");

    boolean isRanged() {
        IProcessableElementTag row = tagAt(0);
        String name = Tags.name(row);
        boolean mayBeDisabled =
                name.equals("fieldset") && (row.hasAttribute("disabled") || has(row, List.of("disabled")));
        return !(row instanceof IOpenElementTag)
                || name.contains(":")
                || NO_ROOM.contains(name)
                || mayBeDisabled
                || has(row, REPLACING)
                || isOwn(row, "errors");
    }

    /** What may stand beside the rows. A {@code th:block} is judged by its first element. */
    HiddenWrapper wrapper() {
        if (Tags.name(tagAt(0)).startsWith("opt")) {
            throw new TemplateMistake(
                    "Options are no rows. Repeat them with th:each, inside a select that has the field attribute.");
        }
        return Tags.in(model)
                .map(Tags::name)
                .filter(name -> !name.contains(":"))
                .findFirst()
                .map(HiddenWrapper::beside)
                .orElseGet(this::insideParent);
    }

    /** The form that the row's controls name. It is looked for here, since an empty collection renders none of them. */
    @Nullable
    String formId() {
        return Tags.in(model)
                .filter(tag -> isOwn(tag, "field") || has(tag, List.of("field")))
                .findFirst()
                .map(control -> Tags.upcomingIfKnown(page, control, "form"))
                .orElse(null);
    }

    /** Marks the element for repeating, and puts in the element that writes each row's hidden fields. */
    void prepare() {
        IModelFactory factory = page.context().getModelFactory();
        if (isRanged()) {
            model.add(fields(wrapper()));
            model.insert(0, factory.createComment(ScriptAttributes.RANGE_START));
            model.insert(0, factory.createOpenElementTag(Tags.blockName(page.context())));
            model.add(factory.createCloseElementTag(Tags.blockName(page.context())));
        } else {
            if (Tags.name(tagAt(0)).equals("fieldset") && !has(tagAt(0), Tags.REPLACING_BODY)) {
                putIndexIntoLegend();
            }
            putFieldsInto(0, model.size() - 1);
        }
        model.replace(0, factory.setAttribute(tagAt(0), page.prefixed(RowProcessors.ROWS), ""));
        // Each row gives this a value, which is cheaper than adding an attribute.
        model.replace(0, factory.setAttribute(tagAt(0), ScriptAttributes.ROW, ""));
    }

    /** A fieldset with no legend gets a hidden one, unless a fragment or a block may bring its own. */
    private void putIndexIntoLegend() {
        IModelFactory factory = page.context().getModelFactory();
        IStandaloneElementTag index = DeferredElement.tag(page, RowProcessors.INDEX);
        int depth = 0;
        int legend = -1;
        for (int at = 1; at < model.size() - 1; at++) {
            ITemplateEvent event = model.get(at);
            if (depth == 0 && event instanceof IProcessableElementTag child) {
                boolean isLegend = Tags.name(child).equals("legend");
                if (has(child, REPLACING)
                        || Tags.blockName(page.context()).equals(Tags.name(child))
                        || (isLegend && !isAlwaysThere(child))) {
                    return;
                }
                legend = isLegend ? at : -1;
            }
            depth += changeOfDepth(event);
            if (depth == 0 && legend > 0) {
                if (at > legend) {
                    model.insert(Tags.makeRoomAtEnd(page.context(), model, legend, at), index);
                }
                return;
            }
        }
        model.insert(1, factory.createCloseElementTag("legend"));
        model.insert(1, index);
        model.insert(1, factory.createOpenElementTag("legend", "hidden", ""));
    }

    private void putFieldsInto(int open, int close) {
        IProcessableElementTag tag = tagAt(open);
        int end = Tags.makeRoomAtEnd(page.context(), model, open, close);
        int last = end - 1;
        while (last > open && !(model.get(last) instanceof IElementTag)) {
            last--;
        }
        int lastOpen = last > open && model.get(last) instanceof ICloseElementTag ? openingOf(last) : -1;
        if (lastOpen > 0 && ENTERED.contains(Tags.name(tagAt(lastOpen))) && isAlwaysThere(tagAt(lastOpen))) {
            putFieldsInto(lastOpen, last);
        } else {
            model.insert(end, fields(HiddenWrapper.inside(Tags.name(tag))));
        }
    }

    private int openingOf(int close) {
        int depth = 0;
        int at = close;
        do {
            depth -= changeOfDepth(model.get(at--));
        } while (depth > 0);
        return model.get(at + 1) instanceof IOpenElementTag ? at + 1 : -1;
    }

    private static int changeOfDepth(ITemplateEvent event) {
        return event instanceof IOpenElementTag
                ? 1
                : event instanceof ICloseElementTag end && !end.isUnmatched() ? -1 : 0;
    }

    private boolean isAlwaysThere(IProcessableElementTag tag) {
        return !has(tag, CONDITIONAL)
                && !isOwn(tag, "list")
                && !isOwn(tag, "dictionary")
                && !isOwn(tag, "errors")
                && !Tags.usesDialect(
                        page.context(),
                        tag,
                        prefix -> !prefix.equals(page.settings().prefix()));
    }

    private HiddenWrapper insideParent() {
        List<IProcessableElementTag> stack = page.context().getElementStack();
        for (int i = stack.size() - 1; i >= 0; i--) {
            IProcessableElementTag above = stack.get(i);
            if (!Tags.name(above).contains(":") && !Tags.locationOf(above).equals(Tags.locationOf(tagAt(0)))) {
                return HiddenWrapper.inside(Tags.name(above));
            }
        }
        return HiddenWrapper.PLAIN;
    }

    private IStandaloneElementTag fields(HiddenWrapper wrapper) {
        return DeferredElement.tag(page, RowProcessors.FIELDS, wrapper);
    }

    private boolean has(IProcessableElementTag tag, List<String> standardAttributes) {
        return Tags.hasAny(page.context(), tag, standardAttributes);
    }

    private boolean isOwn(IProcessableElementTag tag, String attribute) {
        return Tags.own(page, tag, attribute) != null;
    }

    private IProcessableElementTag tagAt(int position) {
        return (IProcessableElementTag) model.get(position);
    }
}
