package org.formbind.internal.changeset;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.formbind.internal.read.Markers;
import org.formbind.internal.read.Post;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The form object that a post is bound to: its type, its name, and the loaded object if there is one.
 *
 * @param name the model attribute's name
 * @param prefixes the names that the object's fields may begin with
 * @param existing the object to bind into, if there is one
 * @param otherForms the handler's other attributes that a sealed page was rendered for. Their properties are not bound here
 */
public record BindTarget(
        Shapes shapes,
        Shape shape,
        String name,
        List<String> prefixes,
        @Nullable Object existing,
        Set<Trait> traits,
        List<BeanShape> otherForms) {
    /** What else is known of the target. */
    public enum Trait {
        /** The object lives from one request to the next. */
        IN_SESSION,
        /** It is a plain model attribute, so controls give what Spring's own binder would give. */
        SPRING_COMPATIBLE,
        /** The page rendered another of the handler's attributes, so its state says nothing of this one's values. */
        NOT_RENDERED,
        /** The post may change only what its page offered. */
        SEALED
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    public BindTarget with(Trait trait) {
        Set<Trait> more = EnumSet.of(trait);
        more.addAll(traits);
        return new BindTarget(shapes, shape, name, prefixes, existing, more, otherForms);
    }

    /** For a sealed page that rendered these other attributes in place of this one. */
    public BindTarget besides(List<BeanShape> rendered) {
        return new BindTarget(shapes, shape, name, prefixes, existing, with(Trait.NOT_RENDERED).traits, rendered);
    }

    /** Starts a post for this target. */
    public Post newPost(Limits limits, Markers markers) {
        BeanShape bean = shape.unwrapped().asBean();
        return new Post(limits, markers, name -> bean != null && bean.posted(name) != null);
    }
}
