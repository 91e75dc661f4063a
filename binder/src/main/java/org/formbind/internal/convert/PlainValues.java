package org.formbind.internal.convert;

import org.formbind.internal.name.ExactText;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.rules.PathRules;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/** Reads the texts, numbers and ticked boxes that need nothing but their codec. Most controls of a large form post such a value. */
final class PlainValues {
    private PlainValues() {}

    /** The value that {@link ValueConverter} would give the property. Null where that has more to do, as for a blank or a wrong text. */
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
