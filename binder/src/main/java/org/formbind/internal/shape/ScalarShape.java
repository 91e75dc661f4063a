package org.formbind.internal.shape;

import org.formbind.internal.text.TextCodec;

/** A value that one control holds. */
public final class ScalarShape extends Shape {
    ScalarShape(Class<?> type, TextCodec codec) {
        super(Sort.SCALAR, type, codec, null);
    }
}
