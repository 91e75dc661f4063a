package org.formbind.internal.bind;

import org.formbind.internal.tree.PostedRow;
import org.jspecify.annotations.Nullable;

/** A posted row of a map, with the key it asks for and the stored entry it stands for. */
final class MapRow {
    final PostedRow posted;

    /** Null if no usable key was posted. */
    @Nullable
    Object key;

    @Nullable
    Mistake mistake;

    /** The key of the stored entry; null for a new row. */
    @Nullable
    Object origin;

    /** Whether it was added on the page and left blank. */
    boolean blank;

    MapRow(PostedRow posted) {
        this.posted = posted;
    }
}
