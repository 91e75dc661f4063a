package org.formbind.internal.theme;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A built-in theme: an element and classes for each piece. */
public final class Look {
    static final Look PLAIN = new Look(true);

    static final Look BOOTSTRAP = new Look(false)
            .with(Piece.FIELD, "div", "mb-3")
            .with(Piece.CHECK, "div", "form-check mb-3")
            .with(Piece.LABEL, "label", "form-label")
            .with(Piece.CHECK_LABEL, "label", "form-check-label")
            .with(Piece.INPUT, "input", "form-control")
            .with(Piece.BOX, "input", "form-check-input")
            .with(Piece.SELECT, "select", "form-select")
            .with(Piece.INVALID, "", "is-invalid")
            .with(Piece.MESSAGE, "div", "invalid-feedback")
            .with(Piece.APART, "", "d-block")
            .with(Piece.HELP, "div", "form-text")
            .with(Piece.FILE_NOTICE, "div", "form-text text-warning-emphasis")
            .with(Piece.GROUP, "fieldset", "mb-3")
            .with(Piece.LEGEND, "legend", "fs-6 fw-semibold")
            .with(Piece.LINE, "div", "d-flex flex-wrap align-items-end gap-2 mb-3")
            .with(Piece.LINE_PART, "div", "flex-grow-1")
            .with(Piece.INLINE, "div", "form-check form-check-inline")
            .with(Piece.ROW, "fieldset", "border rounded p-3 mb-3")
            .with(Piece.ACTIONS, "div", "d-flex flex-wrap gap-2")
            .with(Piece.ADD, "button", "btn btn-outline-primary")
            .with(Piece.REMOVE, "button", "btn btn-outline-danger text-nowrap")
            .with(Piece.COPY, "button", "btn btn-outline-secondary text-nowrap")
            .with(Piece.UP, "button", "btn btn-outline-secondary text-nowrap")
            .with(Piece.DOWN, "button", "btn btn-outline-secondary text-nowrap")
            .with(Piece.OPTIONS, "div", "")
            .with(Piece.OPTION, "div", "form-check")
            .with(Piece.SCROLLER, "div", "table-responsive")
            .with(Piece.MATRIX, "table", "table align-middle")
            .with(Piece.TABLE, "table", "table")
            .with(Piece.SUMMARY, "div", "alert alert-danger")
            .with(Piece.SUMMARY_LIST, "ul", "mb-0")
            .with(Piece.SUMMARY_LINK, "a", "alert-link");

    private final boolean flowing;
    private final Map<Piece, String> elements = new EnumMap<>(Piece.class);
    private final Map<Piece, String> classes = new EnumMap<>(Piece.class);

    private Look(boolean flowing) {
        this.flowing = flowing;
    }

    /** Whether it has no stylesheet, so that line breaks and spaces must do the layout. */
    public boolean isFlowing() {
        return flowing;
    }

    /** Empty where the look leaves the piece out. */
    public String element(Piece piece) {
        return flowing ? piece.element : elements.getOrDefault(piece, piece.element);
    }

    public String classes(Piece piece) {
        return flowing ? piece.classes : classes.getOrDefault(piece, piece.classes);
    }

    /** Both lists of classes as one. */
    public static String join(@Nullable String first, @Nullable String second) {
        if (first == null || first.isEmpty()) {
            return requireNonNullElse(second, "");
        }
        return second == null || second.isEmpty() ? first : first + ' ' + second;
    }

    private Look with(Piece piece, String element, String more) {
        elements.put(piece, element);
        classes.put(piece, join(piece.classes, more));
        return this;
    }
}
