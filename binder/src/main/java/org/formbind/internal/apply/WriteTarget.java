package org.formbind.internal.apply;

import org.formbind.internal.changeset.FieldChange;
import org.jspecify.annotations.Nullable;

/**
 * Says which objects a changeset is written to. By default those are the stored objects; JPA's {@code WorkingCopy}
 * gives copies of them.
 */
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
