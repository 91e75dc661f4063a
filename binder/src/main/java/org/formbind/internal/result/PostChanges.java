package org.formbind.internal.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a post changes, as the public {@code FormChanges} asks for it. */
public interface PostChanges {

    /** For a post of which nothing was bound. */
    PostChanges NONE = new PostChanges() {};

    /** The same constants as in the public enum. */
    enum Type {
        CHANGED,
        ADDED,
        REMOVED,
        MOVED
    }

    /** One change. */
    record Entry(
            Type type,
            String path,
            @Nullable Object oldValue,
            @Nullable Object newValue) {}

    default List<Entry> list() {
        return List.of();
    }

    default boolean justEdited(Object owner, String property) {
        return false;
    }
}
