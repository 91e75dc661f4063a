package org.formbind.internal.shape;

import org.formbind.internal.text.Codec;

/** A value that one control holds. */
public final class ScalarShape extends Shape {
    ScalarShape(Class<?> type, Codec codec) {
        super(Sort.SCALAR, type, codec, null);
    }
}
