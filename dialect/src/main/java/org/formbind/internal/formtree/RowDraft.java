package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * A row before it has its place on the page. A map's row has an entry as its value.
 *
 * @param position where the collection holds it; -1 for a row that is on the page alone
 */
record RowDraft(
        String token,
        @Nullable Object subscript,
        @Nullable Object value,
        @Nullable RowOutcome outcome,
        int position,
        int storedPosition) {
    /** What a row that is on the page alone holds. One that was just added has its type's defaults. */
    static @Nullable Object heldBy(RowOutcome row, Supplier<@Nullable Object> blank) {
        FieldOutcome content = row.content();
        return content != null && content.value() != null ? content.value() : blank.get();
    }

    /** Hands out tokens that neither a posted row has, nor one that was removed and is still in the page state. */
    static FreeTokens tokensBeside(@Nullable FieldOutcome collection) {
        return new FreeTokens(
                collection == null
                        ? Stream.empty()
                        : Stream.concat(
                                requireNonNullElse(collection.rows(), List.<RowOutcome>of()).stream()
                                        .map(RowOutcome::token)
                                        .filter(Objects::nonNull),
                                collection.removed().stream().map(RenderedField::key)));
    }

    /** The token that a row was posted with, or another where that cannot go back into a name. */
    static String tokenOf(RowOutcome row, FreeTokens free, int wanted) {
        String token = row.token();
        if (token != null && RowTokens.isWritable(token)) {
            return token;
        }
        return row.isInCollection() || "".equals(token) ? free.claim(wanted) : free.claimNew();
    }
}
