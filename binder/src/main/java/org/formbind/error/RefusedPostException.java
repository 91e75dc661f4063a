package org.formbind.error;

import org.springframework.http.HttpStatusCode;
import org.springframework.web.server.ResponseStatusException;

/** A post is malformed, cut short or past a limit. Nothing of it was bound, and an existing target is untouched. */
public final class RefusedPostException extends ResponseStatusException {

    private static final long serialVersionUID = 1L;

    /** Creates a refusal that is answered with this HTTP status and message. */
    public RefusedPostException(int status, String message) {
        super(HttpStatusCode.valueOf(status), message);
    }

    /** Returns the HTTP status: 413 for a post that is too large as a whole, 415 for an unknown content type, else 400. */
    public int status() {
        return getStatusCode().value();
    }

    /** Returns the reason, which names the field or the setting. */
    @Override
    public String getMessage() {
        return String.valueOf(getReason());
    }
}
