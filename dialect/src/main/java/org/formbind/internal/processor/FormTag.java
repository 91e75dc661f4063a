package org.formbind.internal.processor;

import static java.util.Objects.requireNonNullElse;

import org.formbind.internal.page.Around;
import org.formbind.internal.page.Dossier;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Page;
import org.formbind.internal.page.Scope;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractElementTagProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/** Gives each {@code form} element its own account of what is written into it. It changes no markup. */
final class FormTag extends AbstractElementTagProcessor {
    private static final int AFTER_ENCTYPE = 1100;

    FormTag(String prefix) {
        super(TemplateMode.HTML, prefix, "form", false, null, false, AFTER_ENCTYPE);
    }

    @Override
    protected void doProcess(
            ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        Page page = Page.of(context);
        boolean multipart = "multipart/form-data".equalsIgnoreCase(tag.getAttributeValue("enctype"));
        String template = requireNonNullElse(
                tag.getTemplateName(), context.getTemplateData().getTemplate());
        Dossier dossier = page.newDossier(true);
        if (context.getVariable(ScopeAttribute.MERGE) instanceof Boolean merges) {
            dossier.setMerges(merges);
        }
        String selected = Scope.selectionOf(context);
        if (selected != null && !Scope.isLocal(context, selected) && selected.matches("\\w+")) {
            dossier.name(selected);
        }
        handler.setLocalVariable(
                Around.VARIABLE,
                Around.of(context)
                        .with(new HtmlForm(template, multipart, page.settings().limits(), dossier)));
    }
}
