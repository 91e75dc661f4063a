package org.formbind.internal.markup;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.page.Allowance;
import org.jspecify.annotations.Nullable;

/**
 * What the author asked of an editor element.
 *
 * @param site names the element, for its row templates
 * @param options what can be chosen in the element's own field; null where none are given
 * @param keys the rows to show of the outermost map; null for those it has
 * @param owner the {@code form} attribute for all that is rendered
 * @param controlAttributes such as {@code placeholder}, for each control that has a use for them
 */
public record Drawing(
        String site,
        Set<Wish> wishes,
        @Nullable Options options,
        @Nullable List<?> keys,
        Picks picks,
        Allowance allowed,
        @Nullable String owner,
        Map<String, String> controlAttributes) {
    /** What holds for all that the element renders. */
    public enum Wish {
        EDITABLE,
        COPYABLE,
        READ_ONLY,
        /** Every value is to be a checkbox. */
        BOXES,
        /** The field's elements are rows, though they could be options. */
        ROWS,
        TABLES
    }

    boolean wants(Wish wish) {
        return wishes.contains(wish);
    }
}
