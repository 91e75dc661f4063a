package org.formbind.internal.processor;

import java.util.List;
import org.formbind.internal.markup.Hooks;
import org.formbind.internal.page.Around;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Loop;
import org.formbind.internal.page.Page;
import org.formbind.internal.page.Recording;
import org.formbind.internal.place.Place;
import org.formbind.internal.stock.RowRequestContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** Renders a repeated element once more, as a new row for the script to copy. */
final class RowTemplate extends DialectElement {
    private static final String NAME = Tags.INTERNAL + "template";
    private static final String VARIABLE = "formbindTemplatesOf";

    RowTemplate(String prefix) {
        super(prefix, NAME);
    }

    /** Appends an element for each template that the collection still lacks. */
    static void request(
            Page page, String prefix, Place collection, IModel model, IElementModelStructureHandler handler) {
        handler.setLocalVariable(VARIABLE, collection);
        page.htmlForm()
                .templates(collection)
                .due()
                .forEach(unused ->
                        model.add(page.context().getModelFactory().createStandaloneElementTag(prefix + ':' + NAME)));
    }

    @Override
    void apply(Page page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        Place collection = (Place) page.context().getVariable(VARIABLE);
        HtmlForm.Templates.Due due = page.htmlForm().templates(collection).due().peek();
        if (due == null) {
            handler.removeElement();
            return;
        }
        String row = page.renderToString(Replay.NAME);
        String site = due.recording().loop().site().id();
        page.recorder().setSite(collection, site);

        handler.replaceWith(Hooks.template(collection, site, due.kind(), row).toString(), false);
    }

    /** Stands for the recorded element, with the variables that it saw. */
    static final class Replay extends DialectElement {
        private static final String NAME = Tags.INTERNAL + "replay";

        Replay(String prefix) {
            super(prefix, NAME);
        }

        @Override
        void apply(Page page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
            Place collection = (Place) page.context().getVariable(VARIABLE);
            HtmlForm.Templates.Due due =
                    page.htmlForm().templates(collection).due().remove();
            Recording recording = due.recording();
            Loop loop = recording.loop();
            RowRequestContext.install(page, handler::setLocalVariable);
            recording.variables().forEach(handler::setLocalVariable);
            handler.setLocalVariable(
                    Around.VARIABLE,
                    page.scope()
                            .around()
                            .with(new Loop(
                                    loop.parent(),
                                    loop.site(),
                                    collection,
                                    List.of(collection.rows().template(due.kind())))));
            handler.setTemplateData(recording.template());
            if (recording.selection() != null) {
                handler.setSelectionTarget(recording.selection());
            }
            handler.replaceWith(recording.row(), true);
        }
    }
}
