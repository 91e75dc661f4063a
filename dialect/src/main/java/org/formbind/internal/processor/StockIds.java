package org.formbind.internal.processor;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Place;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.TemplateData;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * Finds the id that {@code th:field} would have given a control, where a label of the author's points at that one. So a
 * template that only swaps the attribute keeps its labels.
 */
final class StockIds {
    private final Page page;
    private final Set<String> labelled = new HashSet<>(0);
    private final Map<String, List<IProcessableElementTag>> labelsByTemplate = new HashMap<>(2);

    private @Nullable TemplateData template;
    private List<IProcessableElementTag> labels = List.of();

    StockIds(Page page) {
        this.page = page;
    }

    /** Null where the control is to have Formbind's id, or the author's. */
    @Nullable
    String wantedFor(IProcessableElementTag control, Place place, Function<String, @Nullable String> given) {
        TemplateData current = page.context().getTemplateData();
        if (!current.equals(template)) {
            template = current;
            labels = labelsByTemplate.computeIfAbsent(current.getTemplate(), unused -> labelsInTemplate());
        }
        if ((labels.isEmpty() && labelled.isEmpty()) || given.apply("id") != null || place.isInTemplate()) {
            return null;
        }
        String id = StringUtils.deleteAny(place.name(), "[]");
        String type = given.apply("type");
        if ("checkbox".equals(type) || "radio".equals(type)) {
            boolean counted = labels.stream()
                    .anyMatch(label -> String.valueOf(computedTarget(label)).contains("#ids."));
            String numbered = id + page.context().getIdentifierSequences().getNextIDSeq(id);
            if (counted || isLabelled(numbered, control)) {
                return id + page.context().getIdentifierSequences().getAndIncrementIDSeq(id);
            }
            return null;
        }
        return isLabelled(id, control) && !page.ids().isUsed(id) ? page.ids().next(id) : null;
    }

    private boolean isLabelled(String id, IProcessableElementTag control) {
        return labelled.contains(id)
                || labels.stream()
                        .filter(label -> ForAttribute.follows(label, control))
                        .limit(1)
                        .anyMatch(label -> id.equals(targetOf(label)));
    }

    /** The label that follows may use variables that are not there yet. Then it is not this control's. */
    private @Nullable String targetOf(IProcessableElementTag label) {
        String computed = computedTarget(label);
        try {
            return computed == null
                    ? label.getAttributeValue("for")
                    : computed.contains("#ids.")
                            ? null
                            : Objects.toString(page.scope().evaluate(computed), null);
        } catch (TemplateProcessingException e) {
            return null;
        }
    }

    private @Nullable String computedTarget(IProcessableElementTag label) {
        return Tags.text(Tags.standard(page.context(), label, "for"));
    }

    private List<IProcessableElementTag> labelsInTemplate() {
        return page.lookahead()
                .tags()
                .filter(tag ->
                        Tags.name(tag).equals("label") && (tag.hasAttribute("for") || computedTarget(tag) != null))
                .toList();
    }

    /** Notes the labels of any template that may point at one of Spring's ids, which have no hyphens. It changes no markup. */
    static final class LabelTag extends AbstractElementTagProcessor {
        LabelTag() {
            super(TemplateMode.HTML, null, "label", false, "for", false, Tags.AFTER_ALL_ATTRIBUTES);
        }

        @Override
        protected void doProcess(
                ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
            String target = tag.getAttributeValue("for");
            if (target != null && target.indexOf('-') < 0) {
                Page.of(context).kept(StockIds.class, StockIds::new).labelled.add(target);
            }
        }
    }
}
