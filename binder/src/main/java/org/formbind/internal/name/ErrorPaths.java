package org.formbind.internal.name;

import java.util.regex.Pattern;

/** Spells the paths that Spring knows fields by, such as {@code lines[1].quantity} and {@code prices[apple]}. */
public final class ErrorPaths {
    private static final int LONGEST_KEY = 1_024;
    private static final int KEPT_END = 500;
    private static final Pattern SUBSCRIPT = Pattern.compile("\\[[^\\]]*+]?");

    private ErrorPaths() {}

    public static String element(String parent, Object keyOrPosition) {
        return FieldNames.row(parent, subscript(keyOrPosition));
    }

    public static String withoutSubscripts(String path) {
        return SUBSCRIPT.matcher(path).replaceAll("");
    }

    /** A key is as long as a client likes and stands in the path of every error below it, so a long one is cut. */
    public static String subscript(Object key) {
        String text = key.toString();
        return text.length() <= LONGEST_KEY
                ? text
                : text.substring(0, KEPT_END) + "~" + Integer.toHexString(text.hashCode()) + "~"
                        + text.substring(text.length() - KEPT_END);
    }
}
