package org.formbind.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.formbind.error.RefusedPostException;
import org.jspecify.annotations.Nullable;

/** Holds the rare parts of a {@link PostedField}, such as uploads and defaults, so that the usual field stays small. */
final class PostedExtras {
    final List<Upload> uploads = new ArrayList<>(0);
    String[] defaults = {};
    int spellings;

    /** For an {@code Index}: how many of its values come from rendered rows. */
    int renderedRows;

    /** The texts that earlier posts of the same page had here. */
    final List<String> sentBefore = new ArrayList<>(0);

    /** Whether one of {@link #sentBefore} is known to have been in a save. */
    boolean certainlySent;

    boolean touched;

    /** For the row that a copy button makes: the token of its original. */
    @Nullable
    String copyOf;

    @Nullable
    String malformedName;

    /** Set for a field that its seal does not offer. */
    @Nullable
    Supplier<RefusedPostException> refusal;

    boolean holdsNoInput() {
        return refusal == null && defaults.length == 0 && malformedName == null && uploads.isEmpty();
    }

    void absorb(PostedExtras other) {

        touched |= other.touched;
        certainlySent |= other.certainlySent;
        refusal = refusal == null ? other.refusal : refusal;
        renderedRows += other.renderedRows;
        sentBefore.addAll(other.sentBefore);
        defaults = defaults.length == 0 ? other.defaults : defaults;
        malformedName = malformedName == null ? other.malformedName : malformedName;
        uploads.addAll(other.uploads);
    }
}
