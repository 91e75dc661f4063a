package org.formbind.internal.theme;

/**
 * The parts of an editor that a theme styles, each with its element and class in the plain theme. The {@code bind-*}
 * class stays in every theme.
 */
public enum ThemeElement {
    FIELD("p", "bind-field"),
    /** A field whose control is a box. */
    CHECK("p", "bind-field"),
    LABEL("label", ""),
    CHECK_LABEL("label", ""),
    INPUT("input", ""),
    BOX("input", ""),
    SELECT("select", ""),
    /** Added to a control that has errors. */
    INVALID("", ""),
    MESSAGE("strong", "bind-error"),
    /** Added to a message that does not follow its control. */
    APART("", ""),
    HELP("small", "bind-help"),
    FILE_NOTICE("small", "bind-file"),
    GROUP("fieldset", ""),
    LEGEND("legend", ""),
    /** A row of one control, or of a key and a value. */
    LINE("p", "bind-row bind-field"),
    /** Holds each label and control of a line. The plain theme has none. */
    LINE_PART("", ""),
    /** A row of one box that shares its line with the next. */
    INLINE("span", "bind-row"),
    ROW("fieldset", "bind-row"),
    ACTIONS("p", "bind-actions"),
    ADD("button", "bind-add"),
    REMOVE("button", "bind-remove"),
    COPY("button", "bind-copy"),
    UP("button", "bind-up"),
    DOWN("button", "bind-down"),
    OPTIONS("p", "bind-options"),
    OPTION("span", "bind-option"),
    /** Lets a table scroll on a phone. The plain theme has none. */
    SCROLLER("", ""),
    MATRIX("table", "bind-matrix"),
    TABLE("table", "bind-table"),
    SUMMARY("div", "bind-summary"),
    SUMMARY_LIST("ul", ""),
    SUMMARY_LINK("a", "");

    final String tagName;
    final String classes;

    ThemeElement(String tagName, String classes) {
        this.tagName = tagName;
        this.classes = classes;
    }

    /** The classes that every theme gives it. */
    public String ownClasses() {
        return classes;
    }
}
