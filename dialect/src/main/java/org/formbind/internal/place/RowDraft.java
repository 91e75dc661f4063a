package org.formbind.internal.place;

import java.util.function.Supplier;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.PostedRow;
import org.jspecify.annotations.Nullable;

/** A row before it has its place on the page. A map's row has an entry as its value. */
record RowDraft(
        String token,
        @Nullable Object subscript,
        @Nullable Object value,
        @Nullable PostedRow posted) {
    /** What a row that is on the page alone holds. One that was just added has its type's defaults. */
    static @Nullable Object heldBy(PostedRow row, Supplier<@Nullable Object> blank) {
        Node node = row.valueNode();
        return node.wasRead() && node.value() != null ? node.value() : blank.get();
    }
}
