package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.Constraints;
import org.formbind.internal.formtree.FormModel;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.RowPosition;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.initbinder.BinderRules;
import org.formbind.internal.initbinder.PathRules;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.Property;
import org.formbind.internal.web.RequestBinders;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.DataBinder;

/** Finds the controls whose values will not arrive, and tells the developer. Each warning comes once for a template. */
record ControlWarnings(RenderContext page) {

    /** Checks a control that the user can edit. The first one stands for all rows of a collection. */
    static void check(RenderContext page, FormNode node) {
        if (node.pathOfProperties().isFirstControl()) {
            ControlWarnings warnings = new ControlWarnings(page);
            warnings.checkFormObject(node);
            warnings.checkProperty(node);
        }
    }

    private void checkProperty(FormNode node) {
        FormNode owner = Ancestors.of(node).stream()
                .filter(step -> step.property() != null)
                .reduce((outer, inner) -> inner)
                .orElse(null);
        Property property = owner == null ? null : owner.property();
        if (owner == null || property == null || property.declaration() != null) {
            return;
        }
        if (owner.equals(node) && FieldMarkup.isComputed(node)) {
            warnOnce(
                    node,
                    property,
                    "has an editable control and no setter, so its value is ignored. Add a setter, or make the control readonly");
        } else if (!isAllowed(node)) {
            warnOnce(
                    node,
                    property,
                    "has an editable control, and the binder's allowed fields shut it out. Allow it in your @InitBinder method, or make the control readonly");
        }
        FormNode unreached = isValidated(node.form()) && Constraints.areDeclaredOn(property)
                ? firstUnvalidated(owner.owner())
                : null;
        if (unreached != null) {
            warnOnce(
                    node,
                    property,
                    "has constraints that are never checked. Put @Valid on " + Quotes.of(unreached.propertyPath()));
        }
    }

    private static boolean isAllowed(FormNode node) {
        DataBinder binder = RequestBinders.of(node.form().name());
        PathRules rules = new PathRules(binder == null ? BinderRules.NONE : BinderRules.of(binder));
        for (FormNode step : Ancestors.of(node)) {
            Property property = step.property();
            RowPosition row = step.rowPosition();
            if (row != null && row.subscript() == null) {
                // A row template has no path that a pattern could name.
                return true;
            }
            rules = property != null
                    ? rules.member(property)
                    : row != null ? rules.row(requireNonNull(row.subscript()), requireNonNull(row.subscript())) : rules;
        }
        // A select may post the id of a reference, and an entry's key is judged with its row.
        return node.isKey() || rules.allows(node.shape());
    }

    private boolean isValidated(FormModel form) {
        return form.root().constraints().cascades()
                && page.forms().parameters(form.name()).stream().anyMatch(parameter -> parameter.hints() != null);
    }

    /** The outermost bean at or above this one into which validation does not go; null if it goes into all. */
    private static @Nullable FormNode firstUnvalidated(FormNode bean) {
        return Ancestors.of(bean).stream()
                .filter(step -> step.bean() != null && !step.constraints().cascades())
                .findFirst()
                .orElse(null);
    }

    private void checkFormObject(FormNode node) {
        FormModel own = page.scope().formObjectBesides(node);
        if (own == null || !page.forms().isBound(own)) {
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
        // The rest of the text may hold a path, which a recursive type lets a visitor lengthen.
        List<Object> warning = List.of(template, subject, problem.split("\\.", 2)[0]);
        page.settings()
                .warnOnce(
                        warning,
                        "In template " + Quotes.of(template) + ", " + Quotes.of(node.qualifiedPath()) + " " + problem
                                + ".");
    }
}
