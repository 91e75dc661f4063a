package org.formbind.internal.tagprocessor;

import java.util.List;
import java.util.Map;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.HiddenFields;
import org.formbind.internal.htmlwriter.ScriptAttributes;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.rendercontext.CapturedRow;
import org.formbind.internal.rendercontext.EachLoop;
import org.formbind.internal.rendercontext.EnclosingElements;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.rendercontext.RowLoop;
import org.formbind.internal.rendercontext.ScriptPermissions;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.thfield.RowRequestContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;

/** The {@code bind:list} and {@code bind:dictionary} attributes. {@link RowProcessors} goes on from here. */
final class RowsAttribute {

    private RowsAttribute() {}

    static void check(FormNode node, boolean map) {
        Shape shape = node.shape();
        String fix = switch (node.sort()) {
            case ANY -> null;
            case LIST -> map ? "Use list" : null;
            case MAP -> map ? null : "Use dictionary";
            case SCALAR, OPTIONAL, FILE, KINDS, BEAN, ENTRY -> "Name a collection, or use field or editor";
        };
        if (fix != null) {
            throw new TemplateMistake(
                    Ancestors.describe(node) + " is a " + shape.type().getSimpleName() + ", and no "
                            + (map ? "map" : "list, set or array") + ". " + fix + ".");
        }
        node.renderAs(map ? Map.class : List.class);
    }

    static void apply(
            RenderContext page, IModel element, String value, IElementModelStructureHandler handler, boolean map) {
        EachLoop.Iteration iteration = EachLoop.Iteration.of(value);
        if (iteration == null) {
            throw new TemplateMistake("Name the row variable, as in \"row : *{rows}\" or \"row, status : *{rows}\".");
        }
        ITemplateContext context = page.context();
        FormNode collection = page.scope().resolve(iteration.source());
        check(collection, map);
        IProcessableElementTag tag = (IProcessableElementTag) element.get(0);
        String id = ScriptAttributes.templateId(Tags.locationOf(tag));
        RowModel row = new RowModel(page, element);
        ScriptPermissions allowed = ScriptPermissions.of(Tags.own(page, tag, "allow"));
        RowLoop.Declaration declaration = new RowLoop.Declaration(
                id, iteration.variable(), iteration.status(), row.wrapper(), row.isRanged(), allowed);
        String formId = row.formId();
        if (formId != null) {
            collection.setFormId(formId);
        }
        row.prepare();
        RowLoop loop = new RowLoop(
                page.loop(), declaration, collection, collection.rows().listed());
        handler.setLocalVariable(
                EnclosingElements.VARIABLE, page.scope().enclosing().with(loop));
        RowRequestContext.install(page, handler::setLocalVariable);
        HiddenFields.beginRows(page, collection);
        if (!loop.isInOwnTemplate()) {
            page.htmlForm().templates(collection).add(CapturedRow.of(context, loop, element.cloneModel()));
        }
        element.add(DeferredElement.tag(page, RowProcessors.END));
        if (allowed.has("add")) {
            for (String kind : collection.rows().kindsToAdd()) {
                page.recorder().allow(RowAction.Verb.ADD, collection, kind);
                page.htmlForm().templates(collection).want(kind);
            }
        }
        RowTemplate.request(page, collection, element, handler);
        OutsideForms.appendState(page, element, declaration.wrapper());
    }
}
