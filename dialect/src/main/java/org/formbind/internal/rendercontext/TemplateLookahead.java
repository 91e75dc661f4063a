package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IElementTag;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * Searches the current template for a tag that has not been rendered yet, such as the control that a label is for. Each
 * search is made once a page.
 */
public final class TemplateLookahead {
    private final ITemplateContext context;
    private final Map<String, Optional<IProcessableElementTag>> answers = new HashMap<>(0);

    TemplateLookahead(ITemplateContext context) {
        this.context = context;
    }

    /** The first tag that fits. {@code question} tells this search from others. */
    public Optional<IProcessableElementTag> first(String question, Predicate<IProcessableElementTag> fits) {
        return answers.computeIfAbsent(question, unused -> tags().filter(fits).findFirst());
    }

    /** All opening tags of the current template. */
    public Stream<IProcessableElementTag> tags() {
        return allTags().filter(IProcessableElementTag.class::isInstance).map(IProcessableElementTag.class::cast);
    }

    /** The same with the closing tags. */
    public Stream<IElementTag> allTags() {
        IModel template = context.getConfiguration()
                .getTemplateManager()
                .parseStandalone(
                        context, context.getTemplateData().getTemplate(), null, TemplateMode.HTML, true, false);
        return IntStream.range(0, template == null ? 0 : template.size())
                .mapToObj(at -> requireNonNull(template).get(at))
                .filter(IElementTag.class::isInstance)
                .map(IElementTag.class::cast);
    }
}
