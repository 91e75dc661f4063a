package org.formbind.internal.name;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

    /** The page state of what the page showed. A form has one, and one more for each outermost collection. */
    public static final String PAGE = "_formbind.page";

    /** On a redisplay of format 1: tells whether the next post meets the very object that the last one changed. */
    public static final String STAMP = "_formbind.stamp";

    private static final Set<String> FRAMEWORK_FIELDS = Set.of("_csrf", "_method", "_charset_");

    private static final Pattern PLAIN_SEGMENT =
            Pattern.compile("(?!(?i)index$|new_)[\\p{L}\\p{N}][\\p{L}\\p{N}_' -]*");

    private FieldNames() {}

    /**
     * The name on the form for a field that is declared at run time. It is the field's own, such as {@code min.amount}, unless a post would
     * read that as something else. Then each sign is spelled as {@code ~} and four hex digits.
     */
    public static String forDeclared(String name, Set<String> siblings) {
        boolean plain = Arrays.stream(name.split("\\.", -1))
                .allMatch(segment -> PLAIN_SEGMENT.matcher(segment).matches());
        for (int dot = name.indexOf('.'); plain && dot >= 0; dot = name.indexOf('.', dot + 1)) {
            plain = !siblings.contains(name.substring(0, dot));
        }
        return plain ? name : '~' + withoutSigns(name, "~");
    }

    /** The text with each character but letters and digits as a prefix and four hex digits. */
    public static String withoutSigns(String text, String prefix) {
        return text.chars()
                .mapToObj(unit -> Character.isLetterOrDigit(unit)
                        ? Character.toString(unit)
                        : prefix + HexFormat.of().toHexDigits((char) unit))
                .collect(Collectors.joining());
    }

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
}
