package org.formbind.internal.read;

import org.formbind.error.RefusedPostException;

/** Makes the exceptions for posts that are malformed or past a limit. */
public final class Refusals {
    private static final int BAD_REQUEST = 400;
    private static final int TOO_LARGE = 413;

    private Refusals() {}

    public static RefusedPostException malformed(String message) {
        return new RefusedPostException(BAD_REQUEST, message);
    }

    public static RefusedPostException tooLarge(String problem, String setting) {
        return new RefusedPostException(TOO_LARGE, problem + ". The limit is " + setting + ".");
    }

    public static RefusedPostException tooDeep(String problem, String setting) {
        return malformed(problem + ". The limit is " + setting + ".");
    }
}
