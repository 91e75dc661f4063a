package org.formbind.internal.text;

/** Text that is no value of its type. It has no stack trace, since one post can hold thousands. */
final class UnreadableText extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
