package org.formbind.internal.rendercontext;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The elements that wrap hidden fields where HTML allows no {@code input}, such as {@code tr} and {@code td} inside a
 * {@code tbody}.
 */
public enum HiddenWrapper {
    PLAIN("span"),
    CELL("td"),
    ROW("tr", "td"),
    SECTION("tbody", "tr", "td"),
    ITEM("li"),
    DEFINITION("dd");

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
    private final List<String> elements;

    HiddenWrapper(String... elements) {
        this.elements = List.of(elements);
    }

    /** The wrapper that may stand beside this element, or null if only its parent can tell. */
    public static @Nullable HiddenWrapper beside(String element) {
        return switch (element) {
            case "td", "th" -> CELL;
            case "tr" -> ROW;
            case "tbody", "thead", "tfoot" -> SECTION;
            case "li" -> ITEM;
            case "dt", "dd" -> DEFINITION;
            default -> null;
        };
    }

    public static HiddenWrapper inside(String parent) {
        return switch (parent) {
            case "tr" -> CELL;
            case "tbody", "thead", "tfoot" -> ROW;
            case "table" -> SECTION;
            case "ul", "ol", "menu" -> ITEM;
            case "dl" -> DEFINITION;
            default -> PLAIN;
        };
    }

    /** The element names from the outside in. */
    public List<String> elements() {
        return elements;
    }
}
