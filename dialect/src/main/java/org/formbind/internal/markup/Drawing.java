package org.formbind.internal.markup;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the author asked of an editor element.
 *
 * @param site names the element, for its row templates
 * @param boxes whether every value is to be a checkbox
 * @param options what can be ticked in a collection, each with its label; null where values are drawn one by one
 * @param keys the rows to show of the outermost map; null for those it has
 */
public record Drawing(
        String site,
        boolean editable,
        boolean boxes,
        @Nullable Map<Object, String> options,
        @Nullable List<?> keys) {}
