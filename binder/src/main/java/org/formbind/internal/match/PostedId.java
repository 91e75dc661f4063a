package org.formbind.internal.match;

import java.util.Objects;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.Property;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/** Reads the id by which a row is matched. */
public final class PostedId {
    private PostedId() {}

    /** The id that was posted, or null for none. Text that is no id comes back as it is, and so matches no row. */
    public static @Nullable Object read(Property id, PostedField node) {
        TextCodec codec = id.shape().codec();
        String text = node.text();
        if (codec == null || text.isBlank()) {
            return null;
        }
        try {
            Object value = codec.readKey(text);
            return Objects.equals(value, id.shape().absent()) ? null : value;
        } catch (IllegalArgumentException e) {
            return text;
        }
    }
}
