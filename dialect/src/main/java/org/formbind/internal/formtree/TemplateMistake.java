package org.formbind.internal.formtree;

/**
 * Thrown for a mistake in a template. The processor that catches it adds the template's name, the line and the
 * attribute.
 */
public final class TemplateMistake extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TemplateMistake(String problemAndFix) {
        super(problemAndFix);
    }
}
