package org.formbind.internal.htmlwriter;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.FormModel;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.rendercontext.RenderContext;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Finds the controls whose values will not arrive, and tells the developer. Each warning comes once for a template. */
final class ControlWarnings {

    private static final Log LOG = LogFactory.getLog("org.formbind.dialect.FormbindDialect");
    private static final Set<List<Object>> GIVEN = Collections.newSetFromMap(new ConcurrentReferenceHashMap<>());

    private final RenderContext page;

    ControlWarnings(RenderContext page) {
        this.page = page;
    }

    /** Checks an enabled control. All rows of a collection count as one. */
    static void check(RenderContext page, FormNode node) {
        if (node.pathOfProperties().isFirstControl()) {
            new ControlWarnings(page).checkFormObject(node);
        }
    }

    private void checkFormObject(FormNode node) {
        FormModel own = page.scope().formObjectBesides(node);
        if (own == null || !page.scope().isBound(own)) {
            return;
        }
        String problem =
                "is no part of the form object " + Quotes.of(own.name()) + ", and the controller binds no attribute "
                        + Quotes.of(node.form().name())
                        + ". Render the form object's own rows and not copies, or take that attribute as a parameter";
        if (node.form().root().bean() == null) {
            throw new TemplateMistake(Ancestors.describe(node) + " " + problem + ".");
        }
        warnOnce(node, node.form().name(), problem);
    }

    private void warnOnce(FormNode node, Object subject, String problem) {
        String template = page.context().getTemplateData().getTemplate();
        if (GIVEN.add(List.of(template, subject, problem))) {
            LOG.warn("In template " + Quotes.of(template) + ", "
                    + Quotes.of(FieldNames.member(node.form().name(), node.propertyPath())) + " " + problem + ".");
        }
    }
}
