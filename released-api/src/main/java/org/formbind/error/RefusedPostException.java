package org.formbind.error;

import org.springframework.http.HttpStatusCode;
import org.springframework.web.server.ResponseStatusException;

public final class RefusedPostException extends ResponseStatusException {
    public RefusedPostException(int a, String b) {
        super(HttpStatusCode.valueOf(a), b);
    }

    public native int status();

    @Override
    public native String getMessage();
}
