package org.formbind.internal.bind;

import org.formbind.internal.name.ExactText;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.Codec;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;

/** One property of all the beans at one path. It holds the answers that are the same in every row. */
final class Column {
    final Shape shape;
    final Rule rule;

    /** Null where every value takes a {@link Spot}. */
    private final @Nullable Codec codec;

    private final boolean edited;
    private final boolean abridged;

    Column(Property property, Rule rule) {
        this.shape = property.shape();
        this.rule = rule;
        this.codec = property.isBindable() ? property.ordinaryCodec() : null;
        this.edited = codec != null && rule.editor(shape) != null;
        this.abridged = codec != null && ScalarBinder.mayAbridge(codec);
    }

    /** The value, where nothing but text was posted and that is read without fault. Else null: it takes a spot. */
    @Nullable
    Object read(Node node, boolean stored) {
        Codec own = codec;
        if (own == null || !node.isPlainText() || !rule.admits(shape)) {
            return null;
        }
        String text = ExactText.withPlainBreaks(node.text());
        boolean several = node.hasSeveralTexts();
        if ((stored && (abridged || text.isEmpty())) || (several && own.kind() != ScalarKind.BOOLEAN)) {
            return null;
        }
        try {
            return edited || several || node.kind() == Node.Kind.NUMBER
                    ? ScalarBinder.convert(shape, node, text, rule)
                    : own.read(text);
        } catch (IllegalArgumentException | TypeMismatchException toBeReported) {
            return null;
        }
    }

    /** The text that every control shows for a value; null where it depends on the control or on an editor. */
    @Nullable
    String plainText(@Nullable Object value) {
        Codec own = codec;
        return own == null || edited || value == null || !own.isWrittenAsIs(value)
                ? null
                : value instanceof String text ? text : own.writeFixed(value);
    }
}
