package org.formbind.internal.formtree;

import org.formbind.internal.name.ButtonEffect;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.result.Snapshot;
import org.formbind.internal.result.UnverifiedPost;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.text.PropertyEditors;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;

/** A model attribute that is rendered as a form, with the result of its last post. */
public final class FormModel {
    private final String name;
    private final Shapes shapes;
    private final DisplayTexts display;
    private final FormErrors errors;
    private final @Nullable FormResult redisplayed;

    private final FormNode root;

    /**
     * What the application declares of a form object.
     *
     * @param shape the type that it is bound as, or {@code Object} where only the value tells
     */
    public record Declared(Shapes shapes, Shape shape, Constraints constraints) {}

    public FormModel(String name, @Nullable Object value, @Nullable BindingResult result, Declared declared) {
        this.name = name;
        this.shapes = declared.shapes();
        this.display = new DisplayTexts(
                shapes, result == null ? null : PropertyEditors.of(result.getPropertyEditorRegistry()));
        this.errors = new FormErrors(result);
        this.redisplayed = result instanceof FormResult own && own.hasErrors() ? own : null;
        this.root = FormNode.root(this, declared, value, redisplayed == null ? null : redisplayed.outcome());
    }

    public String name() {
        return name;
    }

    public FormNode root() {
        return root;
    }

    public Shapes shapes() {
        return shapes;
    }

    public @Nullable PropertyEditors editors() {
        return display.editors();
    }

    public DisplayTexts display() {
        return display;
    }

    /** The post that the form shows, if its seal could not be verified and nothing of it was bound; else null. */
    public @Nullable UnverifiedPost unverified() {
        return redisplayed == null ? null : redisplayed.unverified();
    }

    /** Whether the form shows a post that did not say what its page had shown. */
    public boolean followsStatelessPost() {
        return redisplayed != null && redisplayed.isPageUnknown();
    }

    /** The form object as the post that is shown left it, before the handler ran; null if that is not known. */
    @Nullable
    Snapshot snapshot() {
        return redisplayed == null ? null : redisplayed.snapshot();
    }

    public FormErrors errors() {
        return errors;
    }

    /** Whether the form shows a post that was bound and not saved. */
    public boolean isRedisplayed() {
        return redisplayed != null && redisplayed.unverified() == null;
    }

    /** What a row button did in that post. */
    public @Nullable ButtonEffect buttonEffect() {
        return redisplayed == null ? null : redisplayed.buttonEffect();
    }

    /** Whether the form shows a refresh, which clears the choices that it no longer offers. */
    public boolean isRefreshed() {
        return redisplayed != null && redisplayed.isRefresh();
    }

    public boolean postponesConflicts() {
        return redisplayed != null && redisplayed.postponesConflicts();
    }
}
