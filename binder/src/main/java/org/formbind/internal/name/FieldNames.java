package org.formbind.internal.name;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The words of the wire format, and how names are put together. {@link NameScanner} takes them apart. */
public final class FieldNames {

    public static final String INDEX = "Index";
    public static final String KEY = "Key";
    public static final String VALUE = "Value";

    public static final String ACTION = "_formbind.action";
    public static final String PACK = "_formbind.pack";

    /** From the script: what earlier posts of the same page held, as a query string, for the fields that have changed since. */
    public static final String SENT = "_formbind.sent";

    /** From the script, with a refresh: the names of the fields whose errors are wanted, each after a line break. */
    public static final String TOUCHED = "_formbind.touched";

    private static final String INDEX_ENDING = '.' + INDEX;

    /** The page state of what the page showed. A form has one, and one more for each outermost collection. */
    public static final String PAGE = "_formbind.page";

    /** On a redisplay of format 1: tells whether the next post meets the very object that the last one changed. */
    public static final String STAMP = "_formbind.stamp";

    private static final Set<String> FRAMEWORK_FIELDS = Set.of("_csrf", "_method", "_charset_");

    private FieldNames() {}

    /** Whether a field is Formbind's, Spring's or the browser's own. It looks like a marker, and is none. */
    public static boolean isReserved(String name) {
        return name.startsWith("_formbind.") || FRAMEWORK_FIELDS.contains(name);
    }

    public static String member(String parent, String member) {
        return parent.isEmpty() ? member : parent + '.' + member;
    }

    public static String row(String parent, String subscript) {
        return parent + '[' + subscript + ']';
    }

    public static String stampOf(@Nullable Object target) {
        return Integer.toString(System.identityHashCode(target), Character.MAX_RADIX);
    }

    /** Whether a field lists the rows of a collection. */
    public static boolean isIndex(String name) {
        return name.endsWith(INDEX_ENDING);
    }
}
