package org.formbind.internal.match;

import java.util.BitSet;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** Matches posted rows to stored ones by what the page rendered of them. */
public interface RowComparison {

    /** Whether the stored object is as the last, failed post left it, as an object in the session is. */
    boolean isAsLastPostLeftIt();

    /** Where a collection held one of its rows when the page was rendered; -1 if it did not, or if that is not known. */
    int renderedPosition(FieldChange collection, RenderedField row);

    /**
     * Decides the posted rows that no id or key has decided.
     *
     * @return the positions of the stored rows that the post removes; null if the page state has no rows here
     */
    @Nullable
    BitSet matchRows(Shape shape, FieldChange collection, RowMatches rows);
}
