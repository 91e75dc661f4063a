package org.formbind.internal.theme;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/** The plain or the Bootstrap theme: an HTML element and CSS classes for each {@link ThemeElement}. */
public enum BuiltInTheme {
    PLAIN,
    BOOTSTRAP;

    /** Whether it is the plain theme. That has no stylesheet, so line breaks and spaces do the layout. */
    public boolean isPlain() {
        return this == PLAIN;
    }

    /** Empty where the theme leaves the element out. */
    public String tagName(ThemeElement element) {
        return isPlain() ? element.tagName : element.bootstrapTagName;
    }

    public String classes(ThemeElement element) {
        return isPlain() ? element.classes : element.bootstrapClasses;
    }

    /** Both lists of classes as one. */
    public static String join(@Nullable String first, @Nullable String second) {
        if (first == null || first.isEmpty()) {
            return requireNonNullElse(second, "");
        }
        return second == null || second.isEmpty() ? first : first + ' ' + second;
    }
}
