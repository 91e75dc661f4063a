package org.formbind.internal.shape;

import java.lang.reflect.Array;
import org.formbind.internal.text.Codec;
import org.formbind.internal.text.ScalarKind;
import org.jspecify.annotations.Nullable;

/** A value that one control holds. */
public record ScalarShape(
        Class<?> type, Codec codec, @Nullable Object absent) implements Shape {

    static ScalarShape of(Class<?> type, Codec codec) {
        return new ScalarShape(type, codec, type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null);
    }

    @Override
    public boolean isBoolean() {
        return codec.kind() == ScalarKind.BOOLEAN;
    }

    @Override
    public <A> void accept(Visitor<A> visitor, A argument) {
        visitor.scalar(this, argument);
    }

    @Override
    public boolean isLeaf() {
        return true;
    }
}
