package org.formbind.internal.processor;

import java.util.List;
import org.formbind.internal.markup.Hooks;
import org.formbind.internal.page.Loop;
import org.formbind.internal.page.Page;
import org.formbind.internal.page.Recording;
import org.formbind.internal.place.Place;
import org.formbind.internal.stock.RowRequestContext;
import org.thymeleaf.model.AttributeValueQuotes;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** Draws a repeated element once more, as a new row inside a {@code template}, for the script to copy. */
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
                .recordings(collection)
                .forEach(unused ->
                        model.add(page.context().getModelFactory().createStandaloneElementTag(prefix + ':' + NAME)));
    }

    @Override
    void apply(Page page, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        Place collection = (Place) page.context().getVariable(VARIABLE);
        Recording recording = page.htmlForm().recordings(collection).poll();
        if (recording == null) {
            handler.removeElement();
            return;
        }
        Loop loop = recording.loop();
        recording.variables().forEach(handler::setLocalVariable);
        RowRequestContext.install(page, handler::setLocalVariable);
        handler.setLocalVariable(
                Loop.VARIABLE,
                new Loop(
                        loop.parent(),
                        loop.site(),
                        collection,
                        List.of(collection.rows().template())));
        handler.setTemplateData(recording.template());
        if (recording.selection() != null) {
            handler.setSelectionTarget(recording.selection());
        }
        IModelFactory factory = page.context().getModelFactory();
        IModel model = factory.createModel(factory.createOpenElementTag(
                "template",
                Tags.escaped(Hooks.ofTemplate(collection, loop.site().id())),
                AttributeValueQuotes.DOUBLE,
                false));
        model.addModel(recording.row());
        model.add(factory.createCloseElementTag("template"));
        handler.replaceWith(model, true);
    }
}
