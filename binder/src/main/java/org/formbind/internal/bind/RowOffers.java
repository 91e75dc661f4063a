package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.PageRecord;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.tree.Node;

/** Under a seal: refuses rows that were added, removed, moved or renamed where the page did not offer that. */
record RowOffers(Offers offers, PageRecord record) {

    /** For the rows that have names of their own. A new one gets its template as what the page showed. */
    void check(Shape element, Spot at, Roster roster, int named) {
        if (!offers.isChecked(at) || at.node.isJson()) {
            return;
        }
        Shown collection = requireNonNull(at.shown());
        boolean[] posted = new boolean[collection.size()];
        int last = -1;
        for (Line line : roster.lines.subList(0, named)) {
            int place = line.shown == null || !line.shown.is(Flag.ROW) ? -1 : collection.find(line.shown.key());
            int rank = place < 0 || posted[place] ? Integer.MAX_VALUE : place;
            if (place >= 0) {
                posted[place] = true;
            }
            if (line.shown == null || line.shown.is(Flag.UNVOUCHED)) {
                Shown template = templateFor(element, at, line);
                line.shown = line.shown == null ? template : line.shown;
            }

            if (at.node.index() != null && !line.shown.is(Flag.MOVABLE)) {
                if (rank < last) {
                    throw offers.breach(at, "has rows that cannot be moved");
                }
                last = rank;
            }
            checkKey(at, line);
        }
        for (int i = 0; i < posted.length; i++) {
            Shown row = collection.get(i);
            if (posted[i] || !row.is(Flag.ROW) || row.is(Flag.GHOST)) {
                continue;
            }
            boolean lost = collection.is(Flag.LISTED) ? roster.whole || !at.stored : !at.stored && Offers.insists(row);
            if (lost
                    && !row.is(Flag.REMOVABLE)
                    && !(roster.whole && !at.node.isMarked() && isPickedAside(collection, row))) {
                throw offers.breach(at, "has a row that cannot be removed");
            }
        }
    }

    /** A row that the collection does not hold loses nothing by being left out. */
    private static boolean isPickedAside(Shown collection, Shown row) {
        return collection.is(Flag.LISTED) && row.position(false) < 0 && row.position(true) < 0;
    }

    private Shown templateFor(Shape element, Spot at, Line line) {
        Shown collection = requireNonNull(at.shown());
        KindsShape kinds = element.unwrapped().asKinds();
        String named = kinds != null ? KindsBinder.nameIn(kinds, line.row().valueNode()) : null;
        String kind = requireNonNullElse(named, "");
        Shown adding = collection.child(Shown.ADD);
        if (adding != null && adding.hasOffer() && line.isFresh()) {
            for (String offered : List.of(kind, "")) {
                Shown template = adding.offer().includes(offered) ? record.template(collection, offered) : null;
                if (template != null && (offered.equals(kind) || hasKind(template, line, kind))) {
                    return template;
                }
            }
        }
        throw offers.breach(at, "has no such row, and takes no new one");
    }

    /** An add button that names no kind gives the one that its template has. */
    private static boolean hasKind(Shown template, Line line, String kind) {
        Shown value = line.row().key() == null ? template : template.member(Names.VALUE);
        Shown drawn = value == null ? null : value.child(Companion.KIND.word());
        return drawn != null && drawn.hasOffer() && drawn.offer().includes(kind);
    }

    private void checkKey(Spot at, Line line) {
        Node key = line.row().key();
        if (key == null || line.row().token().isEmpty() || (key.isEmpty() && line.isFresh())) {
            return;
        }
        Spot named = at.row(key.text(), null, key);
        Shown shown = requireNonNull(line.shown).member(Names.KEY);
        if (shown == null || key.isEmpty()) {
            throw offers.breach(named, "is not on the page");
        }
        offers.check(named, shown, key, false);
        offers.checkCompanion(named, shown, Companion.WAS, key.read(Companion.WAS), true);
        offers.checkCompanion(named, shown, Companion.BOUND, key.read(Companion.BOUND), true);
    }
}
