package org.formbind.internal.seal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.Changeset;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Refusals;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.Property;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * Checks the changeset of a sealed post before it is applied. Each value that was read must have passed the {@link TextCheck} as that very
 * field, and each added, moved, removed or left-out one needs the page's permission.
 *
 * @param ofBlankObject whether the page showed a blank object in place of one that was lost with its seal
 */
public record ChangeCheck(TextCheck texts, ErrorReporter errors, boolean ofBlankObject) {

    /** Refuses the post unless the page offered all of it. */
    public void check(Changeset changeset) {
        check(changeset.root(), changeset.root().rendered());
    }

    private void check(FieldChange change, @Nullable RenderedField offer) {
        PostedField posted = change.posted();
        if (offer == null || (posted.isJson() && !offer.is(FieldFlag.FREE))) {
            throw refusal(change, "is not on the page");
        }
        if (ofBlankObject
                && (isOnlyLocked(offer) || (offer.is(FieldFlag.LISTED) && offer.child(RenderedField.ADD) == null))) {
            throw refusal(change, "was lost when the page expired, so the page must be opened again");
        }
        if (posted.isJson()) {
            return;
        }
        if (!change.isStored() && offer.is(FieldFlag.LISTED) && posted.index() == null && hasLockedContent(offer)) {
            throw refusal(change, "is missing");
        }
        Change asked = change.change();
        if (asked instanceof Change.Bean bean) {
            checkBean(bean);
        } else if (asked instanceof Change.Rows rows) {
            checkRepeats(change, offer, true);
            checkRows(change, rows.rows(), offer);
        } else if (asked instanceof Change.Content
                || (asked instanceof Change.Value given
                        && given.value() instanceof String text
                        && text.contains(","))) {
            checkRepeats(change, offer, asked instanceof Change.Content);
        }
        // A new object has nothing but what is posted, and a part that becomes null loses what is not.
        boolean cleared = asked instanceof Change.Value given
                && given.value() == null
                && posted.read(MetadataField.OPTIONAL) != null;
        boolean built = asked instanceof Change.Bean
                || (asked instanceof Change.None && !posted.hasInput() && !posted.isMarked());
        if (cleared || (built && !change.isStored())) {
            checkNothingIsLeftOut(change, offer, cleared);
        }
    }

    private void checkBean(Change.Bean bean) {
        for (FieldChange member : bean.members().all()) {
            // A path variable comes from the address, which the seal has checked.
            if (wasRead(member) && member.posted().syntax() != PostedField.Syntax.PATH_VARIABLE) {
                RenderedField own = offerFor(member);
                Property meant = own == null ? null : bean.shape().posted(own.key());
                check(member, meant == null || meant.equals(member.property()) ? own : null);
            }
        }
    }

    /** JSON has taken the place of the text that was checked. */
    private @Nullable RenderedField offerFor(FieldChange member) {
        PostedField posted = member.posted();
        return texts.offerFor(
                posted.isJson() ? requireNonNull(member.parent()).posted().child(posted.key()) : posted);
    }

    /** Each of several values was offered, but the page may not have had a control for each. */
    private void checkRepeats(FieldChange change, RenderedField offer, boolean forCollection) {
        String[] values = Arrays.stream(change.posted().texts())
                .map(ExactText::withPlainBreaks)
                .toArray(String[]::new);
        if (values.length == 0 || offer.is(FieldFlag.FREE)) {
            return;
        }
        int locked = offer.offered().lockedCount();
        long distinct = Arrays.stream(values).distinct().count();
        boolean possible = forCollection
                ? offer.offered().accepts(values, true)
                        && (!offer.is(FieldFlag.CHOICES) || locked > 0 || distinct == values.length)
                : values.length
                        <= (offer.is(FieldFlag.SINGLE_CHOICE) ? locked + 1 : locked + distinct - Math.min(locked, 1));
        if (!possible) {
            throw refusal(change, "has more values than the page has controls for it");
        }
    }

    private void checkRows(FieldChange change, RowMatches rows, RenderedField collection) {
        PostedField posted = change.posted();
        if (posted.index() != null && !collection.is(FieldFlag.LISTED) && !collection.is(FieldFlag.CHOICES)) {
            throw refusal(change, "has no list of rows on the page");
        }
        BitSet present = new BitSet();
        int last = -1;
        // The others are values under the collection's own name, which were checked as its texts.
        for (RowMatch row : rows.posted().subList(0, rows.named())) {
            RenderedField offer = offerFor(posted, collection, row);
            if (offer == null) {
                throw refusal(
                        change,
                        (row.copyOf() != null
                                ? "has a row that cannot be copied"
                                : "has no such row, and takes no new one" + Refusals.FOR_FRAGMENTS));
            }
            int position = offer.is(FieldFlag.ROW) && row.copyOf() == null ? collection.find(offer.key()) : -1;
            if (posted.index() != null && row.copyOf() == null && !offer.is(FieldFlag.MOVABLE)) {
                if (position >= 0 && position < last) {
                    throw refusal(change, "has rows that cannot be moved");
                }
                last = position < 0 ? Integer.MAX_VALUE : position;
            }
            if (position >= 0) {
                present.set(position);
            }
            checkRow(change, row, offer);
        }
        for (int i = present.nextClearBit(0); i < collection.size(); i = present.nextClearBit(i + 1)) {
            if (isRemoved(change, rows, collection, collection.get(i))
                    && !collection.get(i).is(FieldFlag.REMOVABLE)) {
                throw refusal(change, "has a row that cannot be removed");
            }
        }
    }

    private @Nullable RenderedField offerFor(PostedField posted, RenderedField collection, RowMatch row) {
        String token = row.posted().token();
        if (token.isEmpty()) {
            // Its subscript is its key, which the page must have spelled just so.
            RenderedField offer = texts.offerFor(row.posted().value());
            return Objects.equals(offer, row.rendered()) ? offer : null;
        }
        PostedField fields = posted.child(token);
        return fields != null ? texts.offerFor(fields) : texts.onPage(posted, collection, PostedField.nothing(token));
    }

    private void checkRow(FieldChange collection, RowMatch row, RenderedField offer) {
        FieldChange value = row.valueChange();
        PostedField key = row.posted().token().isEmpty() ? null : row.posted().key();
        if (key != null && !(key.isEmpty() && row.isAddedOnPage()) && texts.offerFor(key) == null) {
            throw refusal(collection, "has a key that is not on the page");
        }
        if (value == null
                || texts.isJustAdded(requireNonNullElse(
                        collection.posted().child(row.posted().token()),
                        PostedField.nothing(row.posted().token())))) {
            return;
        }
        RenderedField ofValue = key == null ? offer : offer.child(FieldNames.VALUE);
        if (wasRead(value)) {
            check(value, key == null ? offer : texts.offerFor(row.posted().value()));
        } else if (value.posted().isEmpty()
                && !value.isStored()
                && !row.isPageOnly()
                && ofValue != null
                && hasLockedContent(ofValue)) {
            throw refusal(value, "is missing");
        }
    }

    /** Whether the post takes a row away by leaving it out. */
    private static boolean isRemoved(FieldChange change, RowMatches rows, RenderedField collection, RenderedField row) {
        if (!row.is(FieldFlag.ROW) || row.is(FieldFlag.REMOVED) || (change.isStored() && rows.isListed(row.key()))) {
            return false;
        }
        if (!collection.is(FieldFlag.LISTED)) {
            return !change.isStored() && hasLockedContent(row);
        }
        // A template may render a row by its path, though the collection does not hold it.
        boolean held = row.position(false) >= 0
                || row.position(true) >= 0
                || !rows.isWhole()
                || change.posted().isMarked();
        return held && (rows.isWhole() || !change.isStored());
    }

    private void checkNothingIsLeftOut(FieldChange change, RenderedField offer, boolean cleared) {
        Change.Bean bean = change.change() instanceof Change.Bean parts ? parts : null;
        for (RenderedField child : offer.children()) {
            Property property = bean == null ? null : bean.shape().posted(child.key());
            boolean given = change.posted().member(child.key()) != null
                    || (property != null && requireNonNull(bean).members().get(property.position()) != null);
            boolean due = bean != null ? property != null && property.isBindable() : isContent(child);
            boolean chosen =
                    cleared && child.is(FieldFlag.SINGLE_CHOICE) && Fingerprints.revealsValue(child.fingerprint(true));
            if (due && !given && (chosen || hasLockedContent(child))) {
                throw Refusals.notOffered(Quotes.of(FieldNames.member(change.path(), child.key())), "is missing");
            }
        }
    }

    private static boolean wasRead(FieldChange change) {
        return change.state() != FieldOutcome.State.UNREAD && !change.posted().isEmpty();
    }

    private static boolean hasLockedContent(RenderedField rendered) {
        return isOnlyLocked(rendered)
                || (rendered.is(FieldFlag.IN_OTHER_PART) && !rendered.is(FieldFlag.LISTED))
                || rendered.children().stream()
                        .filter(ChangeCheck::isContent)
                        .anyMatch(child ->
                                (child.is(FieldFlag.ROW) && rendered.is(FieldFlag.LISTED)) || hasLockedContent(child));
    }

    /** False for a row template, and for a row that need not be there. */
    private static boolean isContent(RenderedField child) {
        return !child.is(FieldFlag.REMOVED)
                && !child.is(FieldFlag.REMOVABLE)
                && (child.is(FieldFlag.ROW) || !RowTokens.isNew(child.key()));
    }

    /** Whether all controls of this name are hidden or read-only. */
    private static boolean isOnlyLocked(RenderedField rendered) {
        return rendered.isLocked() && !rendered.is(FieldFlag.FREE);
    }

    private RefusedPostException refusal(FieldChange change, String problem) {
        return Refusals.notOffered(errors.describe(change), problem);
    }
}
