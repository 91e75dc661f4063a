package org.formbind.internal.state;

import java.util.Locale;

/**
 * How a control writes its value as text. The binder writes a stored value the same way, to compare it with the page.
 */
public enum ControlFormat {
    /** The control tells nothing of the value, as a file or a select with nothing selected. */
    UNKNOWN,
    /** The control is always rendered blank. */
    SECRET,
    TEXT,
    FLAG,
    /** A map's key, an id or a version. */
    KEY,
    NUMBER,
    DATE,
    TIME,
    MONTH,
    DATETIME,
    /** A {@code BigDecimal} in the fixed format. Its trailing zeros do not count, since a database adds and drops them. */
    DECIMAL,
    /** A moment with its own zone, all of it in the fixed format. Its control shows only the local part. */
    MOMENT;
    private static final ControlFormat[] ALL = values();

    @SuppressWarnings("EnumOrdinal") // The order is pinned by the wire format.
    int number() {
        return ordinal();
    }

    static ControlFormat at(int number) {
        return ALL[number];
    }

    /** The format of an {@code input} of this type. */
    public static ControlFormat ofInput(String type) {
        return switch (type) {
            case "number", "range" -> NUMBER;
            case "date" -> DATE;
            case "time" -> TIME;
            case "month" -> MONTH;
            case "datetime-local" -> DATETIME;
            case "password" -> SECRET;
            case "file" -> UNKNOWN;
            default -> TEXT;
        };
    }

    public boolean isFixedFormat() {
        return compareTo(NUMBER) >= 0;
    }

    /** Whether the control's text says what the value is. */
    public boolean revealsValue() {
        return compareTo(TEXT) >= 0;
    }

    String inputType() {
        return this == DATETIME ? "datetime-local" : name().toLowerCase(Locale.ROOT);
    }
}
