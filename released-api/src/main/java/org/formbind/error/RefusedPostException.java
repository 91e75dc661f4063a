package org.formbind.error;

public final class RefusedPostException extends RuntimeException {
    public RefusedPostException(int a, String b) {}

    public native int status();
}
