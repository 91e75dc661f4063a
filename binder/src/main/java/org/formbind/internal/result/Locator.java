package org.formbind.internal.result;

import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;

/** Follows paths into a result's object. Spring asks for one path's spelling, value, type and editor in turn. */
final class Locator {
    private final Shapes shapes;
    private final Located root;
    private final Elements elements = new Elements();
    private @Nullable String asked;
    private @Nullable Located found;

    Locator(Shapes shapes, Shape shape, @Nullable Object target) {
        this.shapes = shapes;
        this.root = new Located("", shape, target);
    }

    /** Null if the path leads nowhere in the type. */
    @Nullable
    Located locate(String path) {
        if (!path.equals(asked) && (found == null || !path.equals(found.path()))) {
            found = root.follow(path, shapes, elements);
            asked = path;
        }
        return found;
    }
}
