package org.formbind.internal.tree;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What few nodes have. It stands apart to keep the common node small. */
final class Extras implements Serializable {

    private static final long serialVersionUID = 1L;

    String[] defaults = {};
    List<String> fileNames = List.of();
    boolean marked;

    int spellings;

    @Nullable
    String malformedName;

    private transient @Nullable List<Upload> uploads;

    List<Upload> uploads() {
        return uploads == null ? List.of() : uploads;
    }

    void add(Upload upload) {
        if (uploads == null) {
            uploads = new ArrayList<>();
        }
        uploads.add(upload);
        if (upload.chosen()) {
            fileNames = fileNames.isEmpty() ? new ArrayList<>() : fileNames;
            fileNames.add(upload.fileName());
        }
    }

    boolean holdsNoInput() {
        return !marked && defaults.length == 0 && malformedName == null && uploads == null;
    }

    void absorb(Extras other) {
        marked |= other.marked;
        defaults = defaults.length == 0 ? other.defaults : defaults;
        malformedName = malformedName == null ? other.malformedName : malformedName;
        other.uploads().forEach(this::add);
    }
}
