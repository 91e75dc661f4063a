package org.formbind.internal.place;

/** A template asks for something that cannot be. The processor adds template, line and path. */
public final class AuthorMistake extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public AuthorMistake(String problemAndFix) {
        super(problemAndFix);
    }
}
