package org.formbind.internal.bind;

import java.util.List;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.tree.Post;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;

/**
 * What a post is bound to.
 *
 * @param prefixes the names that the object's fields may begin with
 * @param existing the object to bind into, if there is one
 * @param inSession whether that object is known to live from one request to the next
 */
public record Target(
        Shapes shapes,
        Shape shape,
        String name,
        List<String> prefixes,
        @Nullable Object existing,
        boolean inSession) {

    /** Starts a post for this target. */
    public Post newPost(Limits limits) {
        return new Post(limits, name -> shape.unwrapped() instanceof BeanShape bean && bean.posted(name) != null);
    }
}
