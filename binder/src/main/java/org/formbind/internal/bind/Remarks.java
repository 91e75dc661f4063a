package org.formbind.internal.bind;

import java.util.List;
import java.util.Set;
import org.formbind.internal.shown.Shown;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.FieldError;

/** What few spots have to tell a redisplay. */
final class Remarks {
    List<FieldError> errors = List.of();
    List<Spot> keyAndValue = List.of();

    /** A collection's rows, in the order of the next page. */
    @Nullable
    List<Line> lines;

    List<Shown> removed = List.of();

    @Nullable
    Set<Long> storedOptions;

    @Nullable
    Long kindBase;
}
