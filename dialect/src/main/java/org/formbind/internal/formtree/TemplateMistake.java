package org.formbind.internal.formtree;

/** A template asks for something that cannot be. The processor adds template, line and path. */
public final class TemplateMistake extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TemplateMistake(String problemAndFix) {
        super(problemAndFix);
    }
}
