package org.formbind.internal.place;

import org.formbind.internal.name.Tokens;
import org.formbind.internal.tree.PostedRow;
import org.jspecify.annotations.Nullable;

/**
 * Where a row stands in its collection.
 *
 * @param subscript its position or key in an error's path; null for a row that is on the page alone
 * @param number its place on the page, from 1; 0 for a row that the collection does not list
 */
public record Slot(
        String token,
        @Nullable Object subscript,
        int number,
        @Nullable PostedRow posted) {
    public boolean isListed() {
        return number > 0;
    }

    public boolean isFresh() {
        return Tokens.isFresh(token);
    }

    public boolean isTemplate() {
        return token.equals(Tokens.PLACEHOLDER);
    }
}
