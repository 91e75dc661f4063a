package org.formbind.internal.theme;

/**
 * The parts of an editor that a theme styles. Each has its element and classes in the plain theme, and then its element and further classes
 * under Bootstrap. An empty element is left out.
 */
public enum ThemeElement {
    FIELD("p", "bind-field", "div", "mb-3"),
    /** A field whose control is a box. */
    CHECK("p", "bind-field", "div", "form-check mb-3"),
    LABEL("label", "", "label", "form-label"),
    CHECK_LABEL("label", "", "label", "form-check-label"),
    INPUT("input", "", "input", "form-control"),
    BOX("input", "", "input", "form-check-input"),
    SELECT("select", "", "select", "form-select"),
    /** Added to a control that has errors. */
    INVALID("", "", "", "is-invalid"),
    MESSAGE("strong", "bind-error", "div", "invalid-feedback"),
    /** Added to a message that does not follow its control. */
    APART("", "", "", "d-block"),
    HELP("small", "bind-help", "div", "form-text"),
    FILE_NOTICE("small", "bind-file", "div", "form-text text-warning-emphasis"),
    GROUP("fieldset", "", "fieldset", "mb-3"),
    LEGEND("legend", "", "legend", "fs-6 fw-semibold"),
    /** A row of one control, or of a key and a value. */
    LINE("p", "bind-row bind-field", "div", "d-flex flex-wrap align-items-end gap-2 mb-3"),
    /** Holds each label and control of a line. The plain theme has none. */
    LINE_PART("", "", "div", "flex-grow-1"),
    /** A row of one box that shares its line with the next. */
    INLINE("span", "bind-row", "div", "form-check form-check-inline"),
    ROW("fieldset", "bind-row", "fieldset", "border rounded p-3 mb-3"),
    ACTIONS("p", "bind-actions", "div", "d-flex flex-wrap gap-2"),
    ADD("button", "bind-add", "button", "btn btn-outline-primary"),
    REMOVE("button", "bind-remove", "button", "btn btn-outline-danger text-nowrap"),
    COPY("button", "bind-copy", "button", "btn btn-outline-secondary text-nowrap"),
    UP("button", "bind-up", "button", "btn btn-outline-secondary text-nowrap"),
    DOWN("button", "bind-down", "button", "btn btn-outline-secondary text-nowrap"),
    OPTIONS("p", "bind-options", "div", ""),
    OPTION("span", "bind-option", "div", "form-check"),
    /** Lets a table scroll on a phone. The plain theme has none. */
    SCROLLER("", "", "div", "table-responsive"),
    MATRIX("table", "bind-matrix", "table", "table align-middle"),
    TABLE("table", "bind-table", "table", "table"),
    SUMMARY("div", "bind-summary", "div", "alert alert-danger"),
    SUMMARY_LIST("ul", "", "ul", "mb-0"),
    SUMMARY_LINK("a", "", "a", "alert-link");

    final String tagName;
    final String classes;

    final String bootstrapTagName;
    final String bootstrapClasses;

    ThemeElement(String tagName, String classes, String bootstrapTagName, String moreClasses) {
        this.tagName = tagName;
        this.classes = classes;
        this.bootstrapTagName = bootstrapTagName;
        this.bootstrapClasses = BuiltInTheme.join(classes, moreClasses);
    }

    /** The classes that every theme gives it. */
    public String ownClasses() {
        return classes;
    }
}
