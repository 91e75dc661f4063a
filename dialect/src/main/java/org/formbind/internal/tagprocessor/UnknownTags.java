package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import org.formbind.internal.rendercontext.FieldPath;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.ICloseElementTag;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractElementModelProcessor;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.processor.element.MatchingAttributeName;
import org.thymeleaf.processor.element.MatchingElementName;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * Refuses an element or attribute that has the dialect's prefix and that no processor has taken, and suggests the
 * nearest known name.
 *
 * @param elements whether it looks at elements; otherwise at attributes
 */
record UnknownTags(String prefix, boolean elements) implements IElementTagProcessor {
    static final List<String> ELEMENTS =
            List.of("editor", "dictionary", "list", "checkboxes", "summary", "script", "content");

    private static final List<String> WITH_EXPRESSION = List.of(
            "field", "for", "errors", "list", "dictionary", "add", "options", "optional", "theme", "address", "label");
    private static final List<String> WITHOUT_EXPRESSION =
            List.of("remove", "move", "copy", "refresh", "live", "confirm-leave", "merge", "allow", "theme");

    @Override
    public TemplateMode getTemplateMode() {
        return TemplateMode.HTML;
    }

    @Override
    public int getPrecedence() {
        return Processors.AFTER_ALL_ATTRIBUTES + 1;
    }

    @Override
    public @Nullable MatchingElementName getMatchingElementName() {
        return elements ? MatchingElementName.forAllElementsWithPrefix(TemplateMode.HTML, prefix) : null;
    }

    @Override
    public @Nullable MatchingAttributeName getMatchingAttributeName() {
        return elements ? null : MatchingAttributeName.forAllAttributesWithPrefix(TemplateMode.HTML, prefix);
    }

    @Override
    public void process(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        String lead = prefix + ':';
        if (elements && Tags.name(tag).startsWith(lead)) {
            String meant = Misspelling.nearest(Tags.name(tag).substring(lead.length()), ELEMENTS);
            throw mistake(tag, "There is no element <" + Tags.name(tag) + ">. Did you mean <" + lead + meant + ">?");
        }
        for (IAttribute attribute : tag.getAllAttributes()) {
            String name = attribute.getAttributeCompleteName().toLowerCase(Locale.ROOT);
            String meant = name.startsWith(lead)
                    ? meantBy(name.substring(lead.length()), requireNonNull(Tags.text(attribute)))
                    : null;
            if (meant != null) {
                throw mistake(tag, "There is no attribute " + name + ". Did you mean " + lead + meant + "?");
            }
        }
    }

    /** Null for an attribute that may be another library's, as {@code bind:value} is Svelte's. */
    private static @Nullable String meantBy(String name, String value) {
        boolean hasExpression = FieldPath.hasExpression(value) || value.contains("@{");
        if (name.equals("kind") || name.startsWith(Tags.INTERNAL) || !(hasExpression || value.matches("[a-z, ]*"))) {
            return null;
        }
        String nearest = Misspelling.nearest(name, hasExpression ? WITH_EXPRESSION : WITHOUT_EXPRESSION);
        return value.contains("*{") || Misspelling.isSlipFor(name, nearest) ? nearest : null;
    }

    private static TemplateProcessingException mistake(IProcessableElementTag tag, String message) {
        return new TemplateProcessingException(message, tag.getTemplateName(), tag.getLine(), tag.getCol());
    }

    /** Refuses an element with no closing tag, which would swallow all that follows it. */
    static final class Unclosed extends AbstractElementModelProcessor {
        Unclosed(String prefix, String element) {
            super(TemplateMode.HTML, prefix, element, true, null, false, 1);
        }

        @Override
        protected void doProcess(ITemplateContext context, IModel element, IElementModelStructureHandler handler) {
            boolean closed = element.get(element.size() - 1) instanceof ICloseElementTag end && !end.isSynthetic();
            if (!closed && !Tags.isBlank(element)) {
                IProcessableElementTag tag = (IProcessableElementTag) element.get(0);
                throw mistake(
                        tag,
                        "<" + Tags.name(tag)
                                + "> is not closed, so it would swallow what follows. End it with \"/>\".");
            }
        }
    }
}
