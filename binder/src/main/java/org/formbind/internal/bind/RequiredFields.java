package org.formbind.internal.bind;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Upload;
import org.springframework.util.StringUtils;

/** Keeps track of the fields that {@code setRequiredFields} names. */
final class RequiredFields {
    private final Set<String> missing;
    private final Trail trail;

    RequiredFields(List<String> paths, Trail trail) {
        this.missing = paths.isEmpty() ? Set.of() : new LinkedHashSet<>(paths);
        this.trail = trail;
    }

    /** Notes that a node was posted at the end of the trail, and tells whether it is required but blank. */
    boolean isBlankAt(Node node) {
        return !missing.isEmpty() && missing.remove(trail.path()) && !holdsAnything(node);
    }

    /** The required fields that were not posted at all. */
    Set<String> missing() {
        return missing;
    }

    private static boolean holdsAnything(Node node) {
        return Arrays.stream(node.texts()).anyMatch(StringUtils::hasText)
                || node.uploads().stream().anyMatch(Upload::chosen)
                || (!node.hasText() && node.children().stream().anyMatch(RequiredFields::holdsAnything));
    }
}
