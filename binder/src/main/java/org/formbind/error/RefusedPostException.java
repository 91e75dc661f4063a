package org.formbind.error;

/** A post is malformed, cut short or past a limit. Nothing of it was bound, and an existing target is untouched. */
public final class RefusedPostException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final int status;

    /** Creates a refusal that is answered with this HTTP status and message. */
    public RefusedPostException(int status, String message) {
        super(message);
        this.status = status;
    }

    /** Returns the HTTP status: 413 for a post that is too large as a whole, 415 for an unknown content type, else 400. */
    public int status() {
        return status;
    }
}
