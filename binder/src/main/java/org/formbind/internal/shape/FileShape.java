package org.formbind.internal.shape;

import java.util.Set;

/** A {@code MultipartFile} or a {@code Part}. They are known by name, since the core knows no servlet. */
public record FileShape(Class<?> type) implements Shape {
    private static final Set<String> TYPES =
            Set.of("org.springframework.web.multipart.MultipartFile", "jakarta.servlet.http.Part");

    static boolean covers(Class<?> type) {
        return TYPES.contains(type.getName());
    }

    @Override
    public <A> void accept(Visitor<A> visitor, A argument) {
        visitor.file(this, argument);
    }

    @Override
    public boolean isLeaf() {
        return true;
    }
}
