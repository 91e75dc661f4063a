package org.formbind.internal.tagprocessor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.ControlTexts;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.Property;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * Finds the id that {@code th:field} would give a control. The control takes it under {@code
 * formbind.markup=thymeleaf}, or where a label points at it.
 */
final class ThymeleafIds {
    private final RenderContext page;
    private final Set<String> labelled = new HashSet<>(0);

    /** For the boxes that have Formbind's ids: those, by the ids that {@code th:field} would have given them. */
    private final Map<String, String> replaced = new HashMap<>(0);

    ThymeleafIds(RenderContext page) {
        this.page = page;
    }

    /** Null where the control is to have Formbind's id, or the author's. */
    @Nullable
    String wantedFor(IProcessableElementTag control, FormNode node, String path, AuthoredTag given) {
        if (given.apply("id") != null) {
            return null;
        }
        boolean always = page.settings().writesThymeleafMarkup();
        boolean numbered = isNumbered(given.apply("type"));
        if (!always && (node.isInTemplate() || (!numbered && labelled.isEmpty() && !given.hasLabelsNearby()))) {
            return null;
        }
        String id = StringUtils.deleteAny(springName(node, path), "[]");
        if (!numbered) {
            return always
                    ? id
                    : isLabelled(id, control) && !page.ids().isUsed(id)
                            ? page.ids().next(id)
                            : null;
        }
        // The sequence moves on in any case, or #ids.prev would fail.
        id += page.context().getIdentifierSequences().getAndIncrementIDSeq(id);
        if (always || templateCountsIds() || isLabelled(id, control)) {
            return id;
        }
        replaced.put(id, page.ids().of(node).upcoming(node.id()));
        return null;
    }

    /** The id that {@code th:field} would give the next control of this name and type. */
    static String upcoming(RenderContext page, String name, @Nullable String type) {
        String id = StringUtils.deleteAny(name, "[]");
        return isNumbered(type) ? id + page.context().getIdentifierSequences().getNextIDSeq(id) : id;
    }

    /** The control's name as {@code th:field} writes it, which spells the last property as the path does. */
    static String nameOf(FormNode node, String path) {
        Property property = node.property();
        if (property == null
                || path.contains(property.name())
                || !property.name().equals(property.fieldName())) {
            return node.name();
        }
        String above =
                node.name().substring(0, node.name().length() - property.name().length());
        return Stream.of(StringUtils.uncapitalize(property.name()), StringUtils.capitalize(property.name()))
                .filter(spelling -> path.matches("(?s).*[.{]\\s*" + Pattern.quote(spelling) + "[}\\s]+"))
                .findFirst()
                .map(above::concat)
                .orElse(node.name());
    }

    /** The name from which {@code th:field} makes an id. It has a map's key where Formbind's name has a token. */
    static String springName(FormNode node, String path) {
        String name = nameOf(node, path);
        String quote = path.contains("['") ? "'" : "";
        List<FormNode> line = Ancestors.of(node);
        for (int i = line.size() - 1; i >= 0 && path.contains("[") && !node.isInNewRow(); i--) {
            FormNode row = line.get(i);
            if (row.isMapRow() && name.startsWith(row.content().name())) {
                name = FieldNames.row(row.owner().name(), quote + ControlTexts.displayed(row.key()) + quote)
                        + name.substring(row.content().name().length());
            }
        }
        return name;
    }

    private static boolean isNumbered(@Nullable String type) {
        return "checkbox".equals(type) || "radio".equals(type);
    }

    private boolean isLabelled(String id, IProcessableElementTag control) {
        return labelled.contains(id)
                || labelsInTemplate(page).stream()
                        .filter(label -> ForAttribute.follows(label, control))
                        .limit(1)
                        .anyMatch(label -> id.equals(targetOf(label)));
    }

    /** The label that follows may use variables that are not there yet. Then it is not this control's. */
    private @Nullable String targetOf(IProcessableElementTag label) {
        boolean countsIds = String.valueOf(Tags.standard(page, label, "for")).contains("#ids.");
        return countsIds ? null : Tags.upcomingIfKnown(page, label, "for");
    }

    static List<IProcessableElementTag> labelsInTemplate(RenderContext page) {
        return Tags.find(
                page,
                "labels",
                tag -> Tags.name(tag).equals("label")
                        && (tag.hasAttribute("for") || Tags.standard(page, tag, "for") != null));
    }

    /** Whether the template uses {@code #ids}, as in {@code th:for="${#ids.prev('tags')}"}. */
    private boolean templateCountsIds() {
        return !Tags.find(
                        page,
                        "uses of #ids",
                        tag -> Arrays.stream(tag.getAllAttributes())
                                .anyMatch(attribute ->
                                        String.valueOf(attribute.getValue()).contains("#ids.")))
                .isEmpty();
    }

    /** Notes the labels that may point at one of Thymeleaf's ids, which have no hyphens. One that follows its box is led to it. */
    static void noteLabel(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        String target = tag.getAttributeValue("for");
        if (target != null && target.indexOf('-') < 0) {
            ThymeleafIds ids = RenderContext.of(context).singleton(ThymeleafIds.class, ThymeleafIds::new);
            ids.labelled.add(target);
            if (ids.replaced.containsKey(target)) {
                handler.setAttribute("for", Markup.escape(ids.replaced.get(target)));
            }
        }
    }
}
