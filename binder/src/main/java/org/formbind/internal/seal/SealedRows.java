package org.formbind.internal.seal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.rows.PostReader;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.PageState;
import org.formbind.internal.state.RenderedField;

/** Under a seal: refuses rows that were added, removed, moved or renamed where the page did not offer that. */
record SealedRows(SealGuard guard, PageState pageState) {

    /**
     * Checks the rows that have subscripts. A new row is given its row template, against which its fields are then
     * checked.
     */
    void check(Shape element, FieldChange change, RowMatches matches) {
        RenderedField collection = requireNonNull(change.rendered());
        boolean[] posted = new boolean[collection.size()];
        int last = -1;
        for (RowMatch match : matches.posted().subList(0, matches.named())) {
            int position = match.rendered() == null || !match.rendered().is(FieldFlag.ROW)
                    ? -1
                    : collection.find(match.rendered().key());
            int rank = position < 0 || posted[position] ? Integer.MAX_VALUE : position;
            if (position >= 0) {
                posted[position] = true;
            }
            if (match.copyOf() != null) {
                match.setRendered(originalOf(match, change, matches).asTemplate());
            } else if (match.rendered() == null || match.rendered().is(FieldFlag.FROM_EXPIRED_PAGE)) {
                RenderedField template = templateFor(element, change, match);
                match.setRendered(requireNonNullElse(match.rendered(), template));
            }

            if (change.posted().index() != null
                    && match.copyOf() == null
                    && !requireNonNull(match.rendered()).is(FieldFlag.MOVABLE)) {
                if (rank < last) {
                    throw guard.refusal(change, "has rows that cannot be moved");
                }
                last = rank;
            }
            checkKey(change, match);
        }
        for (int i = 0; i < posted.length; i++) {
            RenderedField row = collection.get(i);
            if (posted[i]
                    || !row.is(FieldFlag.ROW)
                    || row.is(FieldFlag.REMOVED)
                    || (change.isStored() && matches.isListed(row.key()))) {
                continue;
            }
            boolean lost = collection.is(FieldFlag.LISTED)
                    ? matches.isWhole() || !change.isStored()
                    : !change.isStored() && SealGuard.hasLockedContent(row);
            if (lost
                    && !row.is(FieldFlag.REMOVABLE)
                    && !(matches.isWhole() && !change.posted().isMarked() && isRenderedButNotHeld(collection, row))) {
                throw guard.refusal(change, "has a row that cannot be removed");
            }
        }
    }

    private RenderedField originalOf(RowMatch copy, FieldChange change, RowMatches matches) {
        return matches.posted().stream()
                .filter(row -> row.posted().token().equals(copy.copyOf()))
                .flatMap(row -> Stream.ofNullable(row.rendered()))
                .filter(row -> row.is(FieldFlag.COPYABLE))
                .findFirst()
                .orElseThrow(() -> guard.refusal(change, "has a row that cannot be copied"));
    }

    /**
     * Whether a template rendered the row by a path, though the collection does not hold it. Leaving such a row out
     * removes nothing.
     */
    private static boolean isRenderedButNotHeld(RenderedField collection, RenderedField row) {
        return collection.is(FieldFlag.LISTED) && row.position(false) < 0 && row.position(true) < 0;
    }

    private RenderedField templateFor(Shape element, FieldChange change, RowMatch match) {
        RenderedField collection = requireNonNull(change.rendered());
        KindsShape kinds = element.unwrapped().asKinds();
        String named = kinds != null ? PostReader.kindIn(kinds, match.posted().value()) : null;
        String kind = requireNonNullElse(named, "");
        RenderedField adding = collection.child(RenderedField.ADD);
        if (adding != null && adding.hasOffered() && match.isAddedOnPage()) {
            for (String offered : List.of(kind, "")) {
                RenderedField template =
                        adding.offered().includes(offered) ? pageState.template(collection, offered) : null;
                if (template != null && (offered.equals(kind) || hasKind(template, match, kind))) {
                    return template;
                }
            }
        }
        throw guard.refusal(change, "has no such row, and takes no new one");
    }

    /** An add button that names no kind gives the one that its template has. */
    private static boolean hasKind(RenderedField template, RowMatch match, String kind) {
        RenderedField value = match.posted().key() == null ? template : template.member(FieldNames.VALUE);
        RenderedField rendered = value == null ? null : value.child(MetadataField.KIND.word());
        return rendered != null && rendered.offers(kind);
    }

    private void checkKey(FieldChange change, RowMatch match) {
        PostedField key = match.posted().key();
        if (key == null || match.posted().token().isEmpty() || (key.isEmpty() && match.isAddedOnPage())) {
            return;
        }
        FieldChange named = change.rowKey(key.text(), key);
        RenderedField rendered = requireNonNull(match.rendered()).member(FieldNames.KEY);
        if (rendered == null || key.isEmpty()) {
            throw guard.refusal(named, "is not on the page");
        }
        guard.check(named, rendered, key, false);
        guard.checkMetadata(named, rendered, MetadataField.WAS, key.read(MetadataField.WAS), true);
        guard.checkMetadata(named, rendered, MetadataField.BOUND, key.read(MetadataField.BOUND), true);
    }
}
