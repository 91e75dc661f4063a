package org.formbind.internal.processor;

import java.util.Map;
import org.formbind.internal.markup.RowButton;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.tree.RowAction;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;

/** {@code bind:add}. The row templates of its collection follow the button, unless the rows are still to come. */
final class AddAttribute extends ModelAttributeProcessor {
    /** After {@code th:disabled}, and before {@code th:text} sets the body. */
    private static final int PRECEDENCE = 1200;

    AddAttribute(String prefix) {
        super(prefix, "add", PRECEDENCE);
    }

    @Override
    void apply(Page page, IModel element, String path, IElementModelStructureHandler handler) {
        IModelFactory factory = page.context().getModelFactory();
        IProcessableElementTag tag = (IProcessableElementTag) element.get(0);
        RowButtonAttribute.checkButton(tag);
        Place collection = page.scope().resolve(path);
        RowsAttribute.check(collection, !(collection.shape() instanceof ListShape));
        RowButton button = new RowButton(page, RowAction.Verb.ADD, collection);
        Map<String, String> attributes = RowButtonAttribute.attributes(button, tag);
        for (Map.Entry<String, String> attribute : Tags.escaped(attributes).entrySet()) {
            tag = factory.setAttribute(tag, attribute.getKey(), attribute.getValue());
        }
        element.replace(0, tag);
        // The default button holds no data, so it is safe to process.
        element.insert(0, factory.createText(button.before().toString()));
        page.htmlForm().first(HtmlForm.Once.ADD_BUTTON, collection);
        RowTemplate.request(page, getDialectPrefix(), collection, element, handler);
    }
}
