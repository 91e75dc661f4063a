package org.formbind.internal.read;

import org.jspecify.annotations.Nullable;

/**
 * The prefixes of Spring's markers, as the application's binder has them. Null turns one off.
 *
 * @param fieldMarkerPrefix marks a box or list that is on the form, and posts nothing when nothing is chosen
 * @param fieldDefaultPrefix gives the value of a field that is not posted
 */
public record Markers(
        @Nullable String fieldMarkerPrefix, @Nullable String fieldDefaultPrefix) {
    public static final Markers USUAL = new Markers("_", "!");

    static boolean isPrefixOf(@Nullable String prefix, String name) {
        return prefix != null
                && !prefix.isEmpty()
                && name.charAt(0) == prefix.charAt(0)
                && name.length() > prefix.length()
                && name.startsWith(prefix);
    }
}
