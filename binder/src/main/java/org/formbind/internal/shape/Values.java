package org.formbind.internal.shape;

import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares two single values as a user would. */
public final class Values {

    private Values() {}

    /** Whether they are equal, where trailing zeros do not count, since a database adds and drops them. */
    public static boolean areEqual(@Nullable Object one, @Nullable Object other) {
        return (one instanceof BigDecimal number && other instanceof BigDecimal otherNumber)
                ? number.compareTo(otherNumber) == 0
                : Objects.deepEquals(one, other);
    }
}
