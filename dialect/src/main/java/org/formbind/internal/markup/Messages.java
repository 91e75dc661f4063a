package org.formbind.internal.markup;

import java.util.List;
import org.formbind.internal.page.Ids;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Place;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.Piece;
import org.springframework.validation.ObjectError;

/** The messages of one place. */
public record Messages(Page page, Place place, List<ObjectError> errors) {
    public static Messages at(Page page, Place place) {
        return new Messages(page, place, place.form().errors().shownAt(place));
    }

    /** The id for the element that holds them. The first one is what the control is described by. */
    public String nextId() {
        return page.ids().next(Ids.ofErrors(place));
    }

    public Markup lines() {
        Markup lines = new Markup();
        for (ObjectError error : errors) {
            (lines.isEmpty() ? lines : lines.open("br")).text(page.labels().of(error));
        }
        return lines;
    }

    /** Renders them after a control. {@code apart} says that they do not follow it as a sibling. */
    void draw(Markup out, Look look, boolean apart) {
        if (!errors.isEmpty()) {
            String element = look.element(Piece.MESSAGE);
            out.text(" ")
                    .open(
                            element,
                            "class",
                            Look.join(look.classes(Piece.MESSAGE), apart ? look.classes(Piece.APART) : ""),
                            "id",
                            nextId())
                    .add(lines())
                    .close(element);
        }
    }

    /** Renders them at the top of a group. */
    void drawParagraph(Markup out, Look look) {
        if (!errors.isEmpty() && look.isFlowing()) {
            draw(out.open("p"), look, true);
            out.close("p");
        } else {
            draw(out, look, true);
        }
    }
}
