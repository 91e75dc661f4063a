package org.formbind.internal.apply;

import org.formbind.internal.changeset.FieldChange;
import org.jspecify.annotations.Nullable;

/** Where a changeset is written. The defaults write to the stored objects themselves; a working copy stands in for them. */
public interface WriteTarget {
    WriteTarget ORIGINALS = new WriteTarget() {};

    /** The object to use in place of a stored one, or of one that a converter has loaded. */
    default @Nullable Object toWrite(@Nullable Object original) {
        return original;
    }

    /** Called before a bean's property is written. Its setter may change what the bean refers to. */
    default void beforeChange(Object bean, FieldChange property) {}

    /** Called with each new bean. */
    default void created(Object bean) {}
}
