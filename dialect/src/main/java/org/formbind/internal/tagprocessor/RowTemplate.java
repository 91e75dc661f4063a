package org.formbind.internal.tagprocessor;

import java.util.List;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.htmlwriter.ScriptAttributes;
import org.formbind.internal.rendercontext.CapturedRow;
import org.formbind.internal.rendercontext.EnclosingElements;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.rendercontext.RowLoop;
import org.formbind.internal.thfield.RowRequestContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** Renders a repeated element once more, as a new row for the script to copy. */
final class RowTemplate {
    static final String NAME = Tags.INTERNAL + "template";
    private static final String VARIABLE = "formbindTemplatesOf";

    private RowTemplate() {}

    /** Appends an element for each template that the collection still lacks. */
    static void request(RenderContext page, FormNode collection, IModel model, IElementModelStructureHandler handler) {
        handler.setLocalVariable(VARIABLE, collection);
        page.htmlForm().templates(collection).due().forEach(unused -> model.add(DeferredElement.tag(page, NAME)));
    }

    static String render(RenderContext page) {
        FormNode collection = (FormNode) page.context().getVariable(VARIABLE);
        HtmlForm.Templates.Due due = page.htmlForm().templates(collection).due().poll();
        if (due == null) {
            return "";
        }
        String row = page.renderToString(
                nested -> replay(page, due.captured(), collection.rows().template(due.kind()), nested));
        String templateId = due.captured().loop().declaration().id();
        page.recorder().setTemplateId(collection, templateId);

        return ScriptAttributes.template(collection, templateId, due.kind(), row)
                .toString();
    }

    /** Puts the captured element in place, with the variables that it saw, and a loop over one new row. */
    private static void replay(
            RenderContext page, CapturedRow captured, FormNode row, IElementTagStructureHandler handler) {
        RowLoop loop = captured.loop();
        RowRequestContext.install(page, handler::setLocalVariable);
        captured.variables().forEach(handler::setLocalVariable);
        handler.setLocalVariable(
                EnclosingElements.VARIABLE,
                page.scope()
                        .enclosing()
                        .with(new RowLoop(loop.parent(), loop.declaration(), loop.collection(), List.of(row))));
        handler.setTemplateData(captured.template());
        if (captured.selection() != null) {
            handler.setSelectionTarget(captured.selection());
        }
        handler.replaceWith(captured.row(), true);
    }
}
