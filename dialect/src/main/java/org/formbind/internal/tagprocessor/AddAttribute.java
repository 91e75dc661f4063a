package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.RowButton;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Shape.Sort;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;

/**
 * {@code bind:add}: makes a button add a row. The collection's row templates are written after it, unless the rows come
 * later.
 */
final class AddAttribute {

    private AddAttribute() {}

    static void apply(RenderContext page, IModel element, String path, IElementModelStructureHandler handler) {
        IModelFactory factory = page.context().getModelFactory();
        IProcessableElementTag tag = (IProcessableElementTag) element.get(0);
        RowButtonAttribute.checkButton(tag);
        FormNode collection = page.scope().resolve(path);
        RowsAttribute.check(collection, !collection.is(Sort.LIST));
        String kind =
                kindOf(collection, page.scope().textOrResult(requireNonNullElse(Tags.own(page, tag, "kind"), "")));
        tag = factory.removeAttribute(tag, page.prefixed("kind"));
        RowButton button = new RowButton(page, RowAction.Verb.ADD, collection, kind);
        Map<String, String> attributes = button.attributes(!tag.hasAttribute("disabled"));
        for (Map.Entry<String, String> attribute : Tags.escaped(attributes).entrySet()) {
            tag = factory.setAttribute(tag, attribute.getKey(), attribute.getValue());
        }
        element.replace(0, tag);
        // The default button holds no data, so it is safe to process.
        element.insert(0, factory.createText(button.before().toString()));
        page.htmlForm().templates(collection).want(kind);
        RowTemplate.request(page, collection, element, handler);
        OutsideForms.appendState(page, element, HiddenWrapper.PLAIN);
    }

    /** The kind that the attribute names or works out; empty for rows that have no kinds, and for the usual one. */
    private static String kindOf(FormNode collection, String name) {
        KindsShape kinds = collection.rows().content().asKinds();
        if (kinds == null && !name.isEmpty()) {
            throw new TemplateMistake(
                    "The rows of " + Ancestors.describe(collection) + " have no kinds. Remove the kind attribute.");
        }
        if (kinds != null && (name.isEmpty() ? kinds.usual() : kinds.named(name)) == null) {
            throw new TemplateMistake("Say which kind of row the button adds to " + Ancestors.describe(collection)
                    + ". Give it the kind attribute with one of: "
                    + String.join(", ", kinds.kindNames()) + ".");
        }
        return kinds == null || name.isEmpty()
                ? ""
                : requireNonNull(kinds.named(name)).name();
    }
}
