package org.formbind.internal.name;

import org.jspecify.annotations.Nullable;

/** The words of the wire format, and how names are put together. {@link NameScanner} takes them apart. */
public final class Names {

    public static final String INDEX = "Index";
    public static final String KEY = "Key";
    public static final String VALUE = "Value";

    /** Under a control: the text it was given, where browsers would alter that. */
    public static final String EXACT = "Exact";

    /** Under a control: it posts the browser's fixed format, whatever format the property declares. */
    public static final String FIXED = "Fixed";

    /** Under a control or an {@code Index} that stands for an {@code Object}: the type that the value had. */
    public static final String TYPE = "Type";

    /** Under an editable key: the key that the row had when the form was first drawn. */
    public static final String WAS = "Was";

    /** Under {@code Index} or {@code Key} on a redisplay: where the last post left the rows. */
    public static final String BOUND = "Bound";

    /** Under {@code Index}: the order of the chosen options, which boxes in the page's order cannot carry. */
    public static final String ORDER = "Order";

    public static final String ACTION = "_formbind.action";
    public static final String PACK = "_formbind.pack";

    /** On a redisplay: tells whether the next post meets the very object that the last one changed. */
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
