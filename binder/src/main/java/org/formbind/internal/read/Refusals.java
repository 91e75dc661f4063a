package org.formbind.internal.read;

import org.formbind.error.RefusedPostException;

/** Makes the exceptions for posts that are malformed or past a limit. */
public final class Refusals {
    private static final int BAD_REQUEST = 400;
    private static final int TOO_LARGE = 413;

    /** Follows the refusal of a row that no part of the page state has. */
    public static final String FOR_FRAGMENTS = ". If a fragment has rendered the row, give its controls bind:field";

    private Refusals() {}

    /** For what a sealed page did not offer. {@code field} is quoted. */
    public static RefusedPostException notOffered(String field, String problem) {
        return malformed("The field " + field + " " + problem + ". Nothing was saved.");
    }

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
