package org.formbind.internal.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** A result's field errors by path. Spring's own search goes through all errors, and a page asks for each of its fields. */
final class ErrorIndex {
    private final Map<String, List<FieldError>> byPath = new HashMap<>(0);
    private int indexed;

    /** {@code all} may have grown since the last call. */
    List<FieldError> at(String path, List<ObjectError> all) {
        if (indexed < all.size()) {
            all.listIterator(indexed).forEachRemaining(error -> {
                if (error instanceof FieldError field) {
                    byPath.computeIfAbsent(field.getField(), unused -> new ArrayList<>(1))
                            .add(field);
                }
            });
            indexed = all.size();
        }
        return List.copyOf(byPath.getOrDefault(path, List.of()));
    }
}
