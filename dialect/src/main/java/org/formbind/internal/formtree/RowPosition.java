package org.formbind.internal.formtree;

import org.formbind.internal.name.RowTokens;
import org.formbind.internal.result.RowOutcome;
import org.jspecify.annotations.Nullable;

/**
 * A row's token, and its positions on the page and in the stored collection.
 *
 * @param subscript its position or key in an error's path; null for a row that is on the page alone
 * @param number its place on the page, from 1; 0 for a row that the collection does not list
 * @param position where the collection holds it now; -1 if it does not
 * @param storedPosition where the stored collection held it before the post that is shown; -1 for a new row
 * @param kind for a row template: the kind of row; else empty
 */
public record RowPosition(
        String token,
        @Nullable Object subscript,
        int number,
        @Nullable RowOutcome outcome,
        int position,
        int storedPosition,
        String kind) {
    /** For a row that the collection does not hold. */
    static RowPosition notHeld(String token, @Nullable Object subscript, int number, String kind) {
        return new RowPosition(token, subscript, number, null, -1, -1, kind);
    }

    public boolean isListed() {
        return number > 0;
    }

    public boolean isNew() {
        return RowTokens.isNew(token);
    }

    public boolean isTemplate() {
        return token.equals(RowTokens.PLACEHOLDER);
    }
}
