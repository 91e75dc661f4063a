package org.formbind.internal.text;

import java.math.BigDecimal;
import org.springframework.util.NumberUtils;

/** The families of single values that are read, rendered or explained differently. */
public enum ScalarKind {
    TEXT,
    CHARACTER,
    BOOLEAN,
    WHOLE_NUMBER,
    DECIMAL,
    ENUM,
    TEMPORAL,
    OTHER;

    static ScalarKind of(Class<?> boxed) {
        if (boxed == String.class || boxed == CharSequence.class) {
            return TEXT;
        }
        if (boxed == Character.class) {
            return CHARACTER;
        }
        if (boxed == Boolean.class) {
            return BOOLEAN;
        }
        if (boxed == Double.class || boxed == Float.class || boxed == BigDecimal.class || boxed == Number.class) {
            return DECIMAL;
        }
        if (NumberUtils.STANDARD_NUMBER_TYPES.contains(boxed)) {
            return WHOLE_NUMBER;
        }
        if (boxed.isEnum()) {
            return ENUM;
        }
        return TimeText.covers(boxed) ? TEMPORAL : OTHER;
    }

    public boolean isNumber() {
        return this == WHOLE_NUMBER || this == DECIMAL;
    }
}
