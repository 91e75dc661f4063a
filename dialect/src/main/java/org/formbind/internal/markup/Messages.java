package org.formbind.internal.markup;

import java.util.List;
import org.formbind.internal.page.Ids;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Place;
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

    /** Draws them after a control. */
    void draw(Markup out) {
        if (!errors.isEmpty()) {
            out.text(" ")
                    .open("strong", "class", "bind-error", "id", nextId())
                    .add(lines())
                    .close("strong");
        }
    }

    /** Draws them at the top of a group. */
    void drawParagraph(Markup out) {
        if (!errors.isEmpty()) {
            draw(out.open("p"));
            out.close("p");
        }
    }
}
