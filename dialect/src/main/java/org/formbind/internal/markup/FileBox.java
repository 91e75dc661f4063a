package org.formbind.internal.markup;

import java.util.List;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.Build;
import org.formbind.internal.place.Place;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.Piece;
import org.formbind.internal.theme.Theme;
import org.jspecify.annotations.Nullable;

/** A control for files. A browser forgets a chosen file with its page, and the next save would go through without it. */
record FileBox(Control control) {
    /** Returns what asks for the files again after a failed post; null if there were none. */
    @Nullable
    Markup input() {
        Page page = control.page;
        Place place = control.place;
        if (place.is(Build.LIST) && place.shape().type() != byte[].class) {
            control.set("multiple", "");
        }
        control.posts();
        control.offer(shown -> shown.mark(FieldFlag.FREE));
        page.recorder().sheetFor(place, control.owner()).at(place);
        FieldOutcome posted = place.posted();
        List<String> names = posted == null ? List.of() : posted.input().fileNames();
        if (names.isEmpty()) {
            return null;
        }
        Look look = Theme.of(page).look();
        String id = page.ids().next(place.id() + "--file");
        String text = page.labels().word("file.again", String.join(", ", names));
        control.set(Hooks.FILES, String.join("/", names));
        control.describeAlsoBy(id, text);
        return new Markup()
                .text(" ")
                .open(look, Piece.FILE_NOTICE, "id", id, Hooks.NOTICE, place.name())
                .text(text)
                .close(look, Piece.FILE_NOTICE);
    }
}
