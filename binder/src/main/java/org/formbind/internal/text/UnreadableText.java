package org.formbind.internal.text;

import java.time.DateTimeException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;

/** Text that is no value of its type. It has no stack trace, since one post can hold thousands. */
public final class UnreadableText extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }

    /** What a reading gives, or null if it finds its text unreadable. */
    public static @Nullable Object orNull(Supplier<@Nullable Object> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException | TypeMismatchException e) {
            return null;
        }
    }
}
