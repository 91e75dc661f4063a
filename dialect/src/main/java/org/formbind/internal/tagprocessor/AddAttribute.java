package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.NodeType;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.RowButton;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.rendercontext.FieldPath;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.KindsShape;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;

/**
 * {@code bind:add}: makes a button add a row. The collection's row templates are written after it, unless the rows come
 * later.
 */
final class AddAttribute extends ModelAttributeProcessor {
    /** After {@code th:disabled}, and before {@code th:text} sets the body. */
    private static final int PRECEDENCE = 1200;

    AddAttribute(String prefix) {
        super(prefix, "add", PRECEDENCE);
    }

    @Override
    void apply(RenderContext page, IModel element, String path, IElementModelStructureHandler handler) {
        IModelFactory factory = page.context().getModelFactory();
        IProcessableElementTag tag = (IProcessableElementTag) element.get(0);
        RowButtonAttribute.checkButton(tag);
        FormNode collection = page.scope().resolve(path);
        RowsAttribute.check(collection, !collection.is(NodeType.LIST));
        IAttribute named = Tags.attribute(getDialectPrefix(), tag, "kind");
        String kind = kindOf(page, collection, Tags.text(named));
        tag = named == null ? tag : factory.removeAttribute(tag, named.getAttributeCompleteName());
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
    private static String kindOf(RenderContext page, FormNode collection, @Nullable String given) {
        String name = given != null && FieldPath.hasExpression(given)
                ? Objects.toString(page.scope().evaluate(given), "")
                : requireNonNullElse(given, "").strip();
        KindsShape kinds = collection.rows().content().asKinds();
        if (kinds == null) {
            if (!name.isEmpty()) {
                throw new TemplateMistake(
                        "The rows of " + Ancestors.describe(collection) + " have no kinds. Remove the kind attribute.");
            }
            return "";
        }
        KindsShape.Kind kind = name.isEmpty() ? kinds.usual() : kinds.named(name);
        if (kind == null) {
            throw new TemplateMistake("Say which kind of row the button adds to " + Ancestors.describe(collection)
                    + ". Give it the kind attribute with one of: "
                    + kinds.kinds().stream().map(KindsShape.Kind::name).collect(Collectors.joining(", ")) + ".");
        }
        return name.isEmpty() ? "" : kind.name();
    }
}
