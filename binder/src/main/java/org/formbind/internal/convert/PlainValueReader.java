package org.formbind.internal.convert;

import org.formbind.internal.initbinder.PathRules;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/**
 * A fast path that converts a posted text to a {@code String}, number or boolean property, where no editor or converter
 * of the application applies. Most controls of a large form take it.
 */
final class PlainValueReader {
    private PlainValueReader() {}

    /**
     * Returns the value that {@link ValueConverter} would give, or null to leave the field to that class, as for a
     * blank or invalid text.
     */
    static @Nullable Object read(Property property, PostedField node, PathRules beanRules) {
        Shape shape = property.shape();
        TextCodec codec = shape.codec();
        if (codec == null
                || !codec.isPlain()
                || !node.isOneText()
                || !property.isWritable()
                || property.isArgument()
                || IdentityConverter.covers(property)) {
            return null;
        }
        String text = ExactText.withPlainBreaks(node.text());
        PathRules rules = beanRules.member(property);
        try {
            return text.isEmpty() || !rules.allows(shape) || rules.editorFor(shape, text) != null
                    ? null
                    : codec.read(text);
        } catch (IllegalArgumentException unreadable) {
            return null;
        }
    }
}
