package org.formbind.internal.result;

import java.io.Serializable;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * What became of one row.
 *
 * @param token the one that it keeps on the next page; null if it needs another
 * @param key null for a list's row, and for a stored row that the post did not hold
 * @param content null for a stored row that the post did not hold
 * @param storedPosition its position in the stored collection before the post; -1 for a new row
 * @param isRemovalDelayed whether the user removed it, and the collection still has it because of a conflict
 * @param isInCollection whether the collection holds it. Other rows stay on the page alone
 * @param appliedAs its key in a map, or the element that it became in a list
 * @param rendered for a stored row: what the page rendered of it. The next page needs that if the handler removes the row
 */
public record RowOutcome(
        @Nullable String token,
        @Nullable FieldOutcome key,
        @Nullable FieldOutcome content,
        int storedPosition,
        boolean isRemovalDelayed,
        boolean isInCollection,
        @Nullable Object appliedAs,
        @Nullable RenderedField rendered)
        implements Serializable {}
