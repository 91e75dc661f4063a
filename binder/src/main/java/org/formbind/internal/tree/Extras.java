package org.formbind.internal.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What few nodes have. It stands apart to keep the common node small. */
final class Extras {
    final List<Upload> uploads = new ArrayList<>(0);
    String[] defaults = {};
    int spellings;

    /** For an {@code Index}: how many of its values come from rendered rows. */
    int renderedRows;

    /** The texts that earlier posts of the same page had here. */
    final List<String> sentBefore = new ArrayList<>(0);

    boolean touched;

    /** For the row that a copy button makes: the token of its original. */
    @Nullable
    String copyOf;

    @Nullable
    String malformedName;

    boolean holdsNoInput() {
        return defaults.length == 0 && malformedName == null && uploads.isEmpty();
    }

    void absorb(Extras other) {

        touched |= other.touched;
        renderedRows += other.renderedRows;
        sentBefore.addAll(other.sentBefore);
        defaults = defaults.length == 0 ? other.defaults : defaults;
        malformedName = malformedName == null ? other.malformedName : malformedName;
        uploads.addAll(other.uploads);
    }
}
