package org.formbind.internal.name;

import org.jspecify.annotations.Nullable;

/** The words of the wire format, and how names are put together. {@link NameScanner} takes them apart. */
public final class Names {

    public static final String INDEX = "Index";
    public static final String KEY = "Key";
    public static final String VALUE = "Value";

    public static final String ACTION = "_formbind.action";
    public static final String PACK = "_formbind.pack";

    /** The record of what the page showed. A form has one, and one more for each outermost collection. */
    public static final String PAGE = "_formbind.page";

    /** On a redisplay of format 1: tells whether the next post meets the very object that the last one changed. */
    public static final String STAMP = "_formbind.stamp";

    private Names() {}

    public static String member(String parent, String member) {
        return parent.isEmpty() ? member : parent + '.' + member;
    }

    public static String row(String parent, String subscript) {
        return parent + '[' + subscript + ']';
    }

    public static String stampOf(@Nullable Object target) {
        return Integer.toString(System.identityHashCode(target), Character.MAX_RADIX);
    }
}
