package org.formbind.internal.result;

import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * Resolves error paths against the bound object. It remembers the last one, which Spring asks about several times in
 * turn.
 */
final class PathResolver {
    private final Shapes shapes;
    private final ResolvedPath root;
    private final ElementIndex elements = new ElementIndex();
    private @Nullable String asked;
    private @Nullable ResolvedPath found;

    PathResolver(Shapes shapes, Shape shape, @Nullable Object target) {
        this.shapes = shapes;
        this.root = new ResolvedPath("", shape, target);
    }

    /** Null if the path leads nowhere in the type. */
    @Nullable
    ResolvedPath resolve(String path) {
        if (!path.equals(asked) && (found == null || !path.equals(found.path()))) {
            found = root.follow(path, shapes, elements);
            asked = path;
        }
        return found;
    }
}
