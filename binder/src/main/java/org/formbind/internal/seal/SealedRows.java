package org.formbind.internal.seal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Names;
import org.formbind.internal.rows.Reading;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.PageRecord;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.tree.Node;

/** Under a seal: refuses rows that were added, removed, moved or renamed where the page did not offer that. */
record SealedRows(SealGuard guard, PageRecord record) {

    /** For the rows that have names of their own. A new one gets its template as what the page showed. */
    void check(Shape element, FieldChange change, RowMatches matches) {
        Shown collection = requireNonNull(change.rendered());
        boolean[] posted = new boolean[collection.size()];
        int last = -1;
        for (RowMatch line : matches.posted().subList(0, matches.named())) {
            int place = line.rendered() == null || !line.rendered().is(Flag.ROW)
                    ? -1
                    : collection.find(line.rendered().key());
            int rank = place < 0 || posted[place] ? Integer.MAX_VALUE : place;
            if (place >= 0) {
                posted[place] = true;
            }
            if (line.copyOf() != null) {
                line.setRendered(originalOf(line, change, matches).asTemplate());
            } else if (line.rendered() == null || line.rendered().is(Flag.UNVOUCHED)) {
                Shown template = templateFor(element, change, line);
                line.setRendered(requireNonNullElse(line.rendered(), template));
            }

            if (change.posted().index() != null
                    && line.copyOf() == null
                    && !requireNonNull(line.rendered()).is(Flag.MOVABLE)) {
                if (rank < last) {
                    throw guard.breach(change, "has rows that cannot be moved");
                }
                last = rank;
            }
            checkKey(change, line);
        }
        for (int i = 0; i < posted.length; i++) {
            Shown row = collection.get(i);
            if (posted[i]
                    || !row.is(Flag.ROW)
                    || row.is(Flag.GHOST)
                    || (change.isStored() && matches.isListed(row.key()))) {
                continue;
            }
            boolean lost = collection.is(Flag.LISTED)
                    ? matches.isWhole() || !change.isStored()
                    : !change.isStored() && SealGuard.insists(row);
            if (lost
                    && !row.is(Flag.REMOVABLE)
                    && !(matches.isWhole() && !change.posted().isMarked() && isPickedAside(collection, row))) {
                throw guard.breach(change, "has a row that cannot be removed");
            }
        }
    }

    private Shown originalOf(RowMatch copy, FieldChange change, RowMatches matches) {
        return matches.posted().stream()
                .filter(row -> row.posted().token().equals(copy.copyOf()))
                .flatMap(row -> Stream.ofNullable(row.rendered()))
                .filter(row -> row.is(Flag.COPYABLE))
                .findFirst()
                .orElseThrow(() -> guard.breach(change, "has a row that cannot be copied"));
    }

    /** A row that the collection does not hold loses nothing by being left out. */
    private static boolean isPickedAside(Shown collection, Shown row) {
        return collection.is(Flag.LISTED) && row.position(false) < 0 && row.position(true) < 0;
    }

    private Shown templateFor(Shape element, FieldChange change, RowMatch line) {
        Shown collection = requireNonNull(change.rendered());
        KindsShape kinds = element.unwrapped().asKinds();
        String named = kinds != null ? Reading.kindIn(kinds, line.posted().valueNode()) : null;
        String kind = requireNonNullElse(named, "");
        Shown adding = collection.child(Shown.ADD);
        if (adding != null && adding.hasOffer() && line.isAddedOnPage()) {
            for (String offered : List.of(kind, "")) {
                Shown template = adding.offer().includes(offered) ? record.template(collection, offered) : null;
                if (template != null && (offered.equals(kind) || hasKind(template, line, kind))) {
                    return template;
                }
            }
        }
        throw guard.breach(change, "has no such row, and takes no new one");
    }

    /** An add button that names no kind gives the one that its template has. */
    private static boolean hasKind(Shown template, RowMatch line, String kind) {
        Shown value = line.posted().key() == null ? template : template.member(Names.VALUE);
        Shown drawn = value == null ? null : value.child(Companion.KIND.word());
        return drawn != null && drawn.hasOffer() && drawn.offer().includes(kind);
    }

    private void checkKey(FieldChange change, RowMatch line) {
        Node key = line.posted().key();
        if (key == null || line.posted().token().isEmpty() || (key.isEmpty() && line.isAddedOnPage())) {
            return;
        }
        FieldChange named = change.rowKey(key.text(), key);
        Shown shown = requireNonNull(line.rendered()).member(Names.KEY);
        if (shown == null || key.isEmpty()) {
            throw guard.breach(named, "is not on the page");
        }
        guard.check(named, shown, key, false);
        guard.checkCompanion(named, shown, Companion.WAS, key.read(Companion.WAS), true);
        guard.checkCompanion(named, shown, Companion.BOUND, key.read(Companion.BOUND), true);
    }
}
