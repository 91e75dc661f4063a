package org.formbind.internal.shape;

import java.util.Set;

/** A {@code MultipartFile} or a {@code Part}. They are known by name, since the core knows no servlet. */
public final class FileShape extends Shape {
    private static final Set<String> TYPES =
            Set.of("org.springframework.web.multipart.MultipartFile", "jakarta.servlet.http.Part");

    FileShape(Class<?> type) {
        super(Sort.FILE, type, null, null);
    }

    static boolean covers(Class<?> type) {
        return TYPES.contains(type.getName());
    }
}
