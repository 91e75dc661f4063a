package org.formbind.internal.theme;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The plain or the Bootstrap theme: an HTML element and CSS classes for each {@link ThemeElement}. */
public final class BuiltInTheme {
    static final BuiltInTheme PLAIN = new BuiltInTheme(true);

    static final BuiltInTheme BOOTSTRAP = new BuiltInTheme(false)
            .with(ThemeElement.FIELD, "div", "mb-3")
            .with(ThemeElement.CHECK, "div", "form-check mb-3")
            .with(ThemeElement.LABEL, "label", "form-label")
            .with(ThemeElement.CHECK_LABEL, "label", "form-check-label")
            .with(ThemeElement.INPUT, "input", "form-control")
            .with(ThemeElement.BOX, "input", "form-check-input")
            .with(ThemeElement.SELECT, "select", "form-select")
            .with(ThemeElement.INVALID, "", "is-invalid")
            .with(ThemeElement.MESSAGE, "div", "invalid-feedback")
            .with(ThemeElement.APART, "", "d-block")
            .with(ThemeElement.HELP, "div", "form-text")
            .with(ThemeElement.FILE_NOTICE, "div", "form-text text-warning-emphasis")
            .with(ThemeElement.GROUP, "fieldset", "mb-3")
            .with(ThemeElement.LEGEND, "legend", "fs-6 fw-semibold")
            .with(ThemeElement.LINE, "div", "d-flex flex-wrap align-items-end gap-2 mb-3")
            .with(ThemeElement.LINE_PART, "div", "flex-grow-1")
            .with(ThemeElement.INLINE, "div", "form-check form-check-inline")
            .with(ThemeElement.ROW, "fieldset", "border rounded p-3 mb-3")
            .with(ThemeElement.ACTIONS, "div", "d-flex flex-wrap gap-2")
            .with(ThemeElement.ADD, "button", "btn btn-outline-primary")
            .with(ThemeElement.REMOVE, "button", "btn btn-outline-danger text-nowrap")
            .with(ThemeElement.COPY, "button", "btn btn-outline-secondary text-nowrap")
            .with(ThemeElement.UP, "button", "btn btn-outline-secondary text-nowrap")
            .with(ThemeElement.DOWN, "button", "btn btn-outline-secondary text-nowrap")
            .with(ThemeElement.OPTIONS, "div", "")
            .with(ThemeElement.OPTION, "div", "form-check")
            .with(ThemeElement.SCROLLER, "div", "table-responsive")
            .with(ThemeElement.MATRIX, "table", "table align-middle")
            .with(ThemeElement.TABLE, "table", "table")
            .with(ThemeElement.SUMMARY, "div", "alert alert-danger")
            .with(ThemeElement.SUMMARY_LIST, "ul", "mb-0")
            .with(ThemeElement.SUMMARY_LINK, "a", "alert-link");

    private final boolean plain;
    private final Map<ThemeElement, String> tagNames = new EnumMap<>(ThemeElement.class);
    private final Map<ThemeElement, String> classes = new EnumMap<>(ThemeElement.class);

    private BuiltInTheme(boolean plain) {
        this.plain = plain;
    }

    /** Whether it is the plain theme. That has no stylesheet, so line breaks and spaces do the layout. */
    public boolean isPlain() {
        return plain;
    }

    /** Empty where the theme leaves the element out. */
    public String tagName(ThemeElement element) {
        return plain ? element.tagName : tagNames.getOrDefault(element, element.tagName);
    }

    public String classes(ThemeElement element) {
        return plain ? element.classes : classes.getOrDefault(element, element.classes);
    }

    /** Both lists of classes as one. */
    public static String join(@Nullable String first, @Nullable String second) {
        if (first == null || first.isEmpty()) {
            return requireNonNullElse(second, "");
        }
        return second == null || second.isEmpty() ? first : first + ' ' + second;
    }

    private BuiltInTheme with(ThemeElement element, String tagName, String more) {
        tagNames.put(element, tagName);
        classes.put(element, join(element.classes, more));
        return this;
    }
}
