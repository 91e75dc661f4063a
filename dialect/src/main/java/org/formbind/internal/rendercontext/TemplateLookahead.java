package org.formbind.internal.rendercontext;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * Searches the current template for a tag that has not been rendered yet, such as the control that a label is for. The
 * answers are cached for each parsed template, so that later renderings need not search again.
 */
public final class TemplateLookahead {
    private static final Map<IModel, Map<String, Object>> ANSWERS =
            new ConcurrentReferenceHashMap<>(16, ConcurrentReferenceHashMap.ReferenceType.WEAK);

    private final ITemplateContext context;
    private final Map<String, Searched> byName = new HashMap<>(2);

    /** With its cache off, Thymeleaf would parse a template again for each question. */
    private record Searched(IModel template, Map<String, Object> answers) {}

    TemplateLookahead(ITemplateContext context) {
        this.context = context;
    }

    /**
     * Works something out from the template.
     *
     * @param question tells this search from all others
     * @param search must depend on nothing but the question and the template
     */
    @SuppressWarnings("unchecked") // The answers to one question have one type.
    public <T> T answer(String question, Function<IModel, T> search) {
        Searched current = byName.computeIfAbsent(context.getTemplateData().getTemplate(), this::parse);
        return (T) current.answers.computeIfAbsent(question, unused -> search.apply(current.template));
    }

    private Searched parse(String name) {
        IModel template = context.getConfiguration()
                .getTemplateManager()
                .parseStandalone(context, name, null, TemplateMode.HTML, true, false);
        return template == null
                ? new Searched(context.getModelFactory().createModel(), new HashMap<>())
                : new Searched(template, ANSWERS.computeIfAbsent(template, unused -> new ConcurrentHashMap<>()));
    }
}
