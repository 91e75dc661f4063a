package org.formbind.internal.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The elements that make hidden fields valid HTML where a parent takes only certain children. */
public enum Holder {
    PLAIN("span"),
    CELL("td"),
    ROW("tr", "td"),
    SECTION("tbody", "tr", "td"),
    ITEM("li"),
    DEFINITION("dd");

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
    private final List<String> elements;

    Holder(String... elements) {
        this.elements = List.of(elements);
    }

    /** The holder that may stand beside this element, or null if only its parent can tell. */
    public static @Nullable Holder beside(String element) {
        return switch (element) {
            case "td", "th" -> CELL;
            case "tr" -> ROW;
            case "tbody", "thead", "tfoot" -> SECTION;
            case "li" -> ITEM;
            case "dt", "dd" -> DEFINITION;
            default -> null;
        };
    }

    public static Holder inside(String parent) {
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
