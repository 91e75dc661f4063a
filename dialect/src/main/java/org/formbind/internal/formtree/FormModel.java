package org.formbind.internal.formtree;

import org.formbind.internal.result.FormResult;
import org.formbind.internal.result.KeyedResult;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.text.PropertyEditors;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;

/** A model attribute that is rendered as a form, with the result of its last post. */
public final class FormModel {
    private final String name;

    private static final FormResult NO_POST =
            new FormResult("", new KeyedResult.Context(Shapes.using(null), AnyShape.ANY, null), 0);
    private final DisplayTexts display;
    private final FormErrors errors;
    private final FormResult post;

    private final FormNode root;

    /**
     * What the application declares of a form object.
     *
     * @param shape the type that it is bound as, or {@code Object} where only the value tells
     */
    public record Declared(Shapes shapes, Shape shape, Constraints constraints) {}

    public FormModel(String name, @Nullable Object value, @Nullable BindingResult result, Declared declared) {
        this.name = name;
        this.display = new DisplayTexts(
                declared.shapes(), result == null ? null : PropertyEditors.of(result.getPropertyEditorRegistry()));
        this.errors = new FormErrors(result);
        this.post = result instanceof FormResult own && own.hasErrors() ? own : NO_POST;
        this.root = FormNode.root(this, declared, value, post.outcome());
    }

    public String name() {
        return name;
    }

    public FormNode root() {
        return root;
    }

    public Shapes shapes() {
        return display.shapes();
    }

    public DisplayTexts display() {
        return display;
    }

    /** The result of the failed post that the form shows again; an empty result if it shows none. */
    public FormResult post() {
        return post;
    }

    public FormErrors errors() {
        return errors;
    }

    /** Whether the form shows a post that was bound and not saved. */
    public boolean isRedisplayed() {
        return post.hasErrors() && post.unverified() == null;
    }
}
