package org.formbind.internal.tree;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What few nodes have. It stands apart to keep the common node small. */
final class Extras {
    final List<Upload> uploads = new ArrayList<>(0);
    String[] defaults = {};
    boolean marked;
    int spellings;

    @Nullable
    String malformedName;

    boolean holdsNoInput() {
        return !marked && defaults.length == 0 && malformedName == null && uploads.isEmpty();
    }

    void absorb(Extras other) {
        marked |= other.marked;
        defaults = defaults.length == 0 ? other.defaults : defaults;
        malformedName = malformedName == null ? other.malformedName : malformedName;
        uploads.addAll(other.uploads);
    }
}
