package org.formbind.internal.changeset;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.formbind.internal.fieldlookup.PostedRow;
import org.formbind.internal.fieldlookup.PostedRows;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * The posted rows of one collection beside its stored rows. The match stage notes here which are the same row, and
 * which stored rows stay.
 */
public final class RowMatches {
    private final PostedRows posted;
    private final List<RowMatch> matches;
    private final List<?> storedKeys;
    private final List<?> storedValues;
    /** By stored position: the posted row that is this stored one. */
    private final @Nullable RowMatch[] claimed;

    /** By stored position: the rows that were not posted and stay. */
    private final @Nullable RowMatch[] staying;

    private boolean anyStaying;
    private final List<RenderedField> removed = new ArrayList<>(0);
    private final @Nullable PostedField index;
    private @Nullable Set<String> listedTokens;
    private @Nullable Set<Long> storedOptions;

    private List<RowMatch> inFinalOrder = List.of();

    /**
     * Starts with every posted row as a new one.
     *
     * @param storedKeys empty for a list
     * @param renderedPositions tells where the collection held a row that the page rendered
     */
    public RowMatches(
            FieldChange collection,
            PostedRows posted,
            List<?> storedKeys,
            List<?> storedValues,
            ToIntFunction<RenderedField> renderedPositions) {
        this.posted = posted;
        this.matches = new ArrayList<>(posted.rows().size());
        this.storedKeys = storedKeys;
        this.storedValues = storedValues;
        this.claimed = new RowMatch[storedValues.size()];
        this.staying = new RowMatch[storedValues.size()];
        this.index = collection.posted().index();
        RenderedField rendered = collection.posted().isJson() ? null : collection.rendered();
        for (PostedRow row : posted.rows()) {
            // A value under the collection's own name, such as a ticked box, is no row of the page.
            RenderedField onPage =
                    rendered == null || matches.size() >= posted.named() ? null : renderedFor(rendered, row);
            PostedField added =
                    RowTokens.isNew(row.token()) ? collection.posted().child(row.token()) : null;
            matches.add(new RowMatch(
                    row,
                    onPage,
                    onPage == null ? -1 : renderedPositions.applyAsInt(onPage),
                    added == null ? null : added.copyOf()));
        }
    }

    /** The posted rows, in the order of the post. */
    public List<RowMatch> posted() {
        return matches;
    }

    /** How many of the posted rows, from the first, have names of their own. The rest are values under the collection's name. */
    public int named() {
        return posted.named();
    }

    /** Whether the post gives the collection's whole content, so that a row which it leaves out is removed. */
    public boolean isWhole() {
        return posted.whole();
    }

    /** Whether the {@code Index} has a row's token. It may have, though the row posts no field, as in a disabled {@code fieldset}. */
    public boolean isListed(String token) {
        if (listedTokens == null) {
            listedTokens = index == null ? Set.of() : new HashSet<>(Arrays.asList(index.texts()));
        }
        return listedTokens.contains(token);
    }

    public List<?> storedKeys() {
        return storedKeys;
    }

    public List<?> storedValues() {
        return storedValues;
    }

    public boolean isClaimed(int position) {
        return claimed[position] != null;
    }

    /** Records the decision for a posted row, in place of any earlier one. */
    public void decide(RowMatch row, RowDecision decision) {
        if (row.isStored() && row.equals(claimed[row.storedPosition()])) {
            claimed[row.storedPosition()] = null;
        }
        apply(row, decision);
        if (row.isStored()) {
            claimed[row.storedPosition()] = row;
        }
    }

    /** Keeps a stored row that the user removed, until the user saves again. */
    public void delayRemoval(int position) {
        keep(new RowDecision(RowDecision.Action.DELAY_REMOVAL, ValueOrigin.STORED, position, null));
    }

    /** The positions of the stored rows that a post with no page state removes: all that it leaves out, if it gives the whole content. */
    public BitSet leftOut() {
        BitSet positions = new BitSet();
        IntStream.range(0, isWhole() ? claimed.length : 0)
                .filter(position -> !isClaimed(position))
                .forEach(positions::set);
        return positions;
    }

    /** Keeps each stored row that the post neither holds nor removes. */
    public void keepAllBut(BitSet removedPositions) {
        for (int position = 0; position < claimed.length; position++) {
            if (!isClaimed(position) && staying[position] == null && !removedPositions.get(position)) {
                keep(RowDecision.stored(position));
            }
        }
    }

    private void keep(RowDecision decision) {
        RowMatch row = RowMatch.unposted();
        apply(row, decision);
        staying[decision.storedPosition()] = row;
        anyStaying = true;
    }

    /** The rows that the user removed. If the post is shown again, the next page has to remember them. */
    public List<RenderedField> removed() {
        return removed;
    }

    /** Whether the rows are the chosen options of boxes or a select, and were matched by their texts. */
    public boolean areOptions() {
        return storedOptions != null;
    }

    @Nullable
    Set<Long> storedOptions() {
        return storedOptions;
    }

    /** Notes the fingerprints of the options that the stored collection holds, for the next page. */
    public void setStoredOptions(Set<Long> fingerprints) {
        storedOptions = fingerprints;
    }

    /** The rows of the collection and of the next page, once they are converted. */
    public List<RowMatch> inFinalOrder() {
        return inFinalOrder;
    }

    public void setFinalOrder(List<RowMatch> converted) {
        inFinalOrder = converted;
    }

    private void apply(RowMatch row, RowDecision decision) {
        int position = decision.storedPosition();
        row.decide(
                decision,
                position < 0 || storedKeys.isEmpty() ? null : storedKeys.get(position),
                position < 0 ? null : storedValues.get(position));
    }

    /**
     * Puts the posted and the staying rows into one order. Stored rows keep the order that they have now, but for those that the
     * user moved: these and the new ones follow the row that they follow on the page.
     */
    public List<RowMatch> arrange() {
        boolean moves = isWhole();
        List<RowMatch> matches = new ArrayList<>(this.matches);
        matches.removeIf(match -> match.is(RowDecision.Action.DROP));
        if (claimed.length == 0 || (moves && isAsRendered())) {
            return matches;
        }
        // A post that holds only some of the rows moves none.
        boolean[] unmoved = UnmovedRows.among(IntStream.range(0, matches.size())
                .map(i -> !matches.get(i).isStored() ? -1 : moves ? rank(matches.get(i)) : i)
                .toArray());
        List<RowMatch> first = new ArrayList<>();
        List<@Nullable List<RowMatch>> runs = new ArrayList<>(Collections.nCopies(claimed.length, null));
        int lastStored = matches.size() - 1;
        while (lastStored >= 0 && matches.get(lastStored).storedPosition() < 0) {
            lastStored--;
        }
        List<RowMatch> last = new ArrayList<>();
        List<RowMatch> run = first;
        for (int i = 0; i < matches.size(); i++) {
            if (unmoved[i]) {
                run = new ArrayList<>(1);
                runs.set(matches.get(i).storedPosition(), run);
            }
            (i > lastStored || (!moves && !unmoved[i]) ? last : run).add(matches.get(i));
        }
        for (int position = 0; position < claimed.length; position++) {
            RowMatch stays = staying[position];
            first.addAll(stays != null ? List.of(stays) : requireNonNullElse(runs.get(position), List.of()));
        }
        first.addAll(last);
        return first;
    }

    /** Whether the user changed the order of the rows that the page showed. */
    public boolean isReordered() {
        int last = -1;
        for (RowMatch match : matches) {
            if (match.renderedPosition() >= 0 && match.renderedPosition() < last) {
                return true;
            }
            last = Math.max(last, match.renderedPosition());
        }
        return false;
    }

    /** Whether nobody else has touched the collection, so that the order of the post is the whole answer. */
    private boolean isAsRendered() {
        for (RowMatch match : matches) {
            if (match.storedPosition() >= 0
                    && match.renderedPosition() >= 0
                    && match.renderedPosition() != match.storedPosition()) {
                return false;
            }
        }
        return !anyStaying;
    }

    private static int rank(RowMatch row) {
        return row.renderedPosition() >= 0 ? row.renderedPosition() : row.storedPosition();
    }

    /** A plain control may spell a map's key as the subscript, or as the rest of its name. */
    private static @Nullable RenderedField renderedFor(RenderedField collection, PostedRow row) {
        if (!row.token().isEmpty() || row.key() == null) {
            RenderedField rendered = collection.child(row.token());
            boolean ours = rendered != null
                    && !rendered.is(FieldFlag.ROW)
                    && (RowTokens.isNew(row.token()) || row.token().equals(RenderedField.ADD));
            return rendered == null || ours || rendered.is(FieldFlag.REMOVED) ? null : rendered;
        }
        String key = row.requiredKey().text();
        RenderedField rendered = collection.child(key);
        if (rendered == null) {
            rendered = collection;
            for (String segment : key.split("\\.", -1)) {
                rendered = (rendered == null || (rendered.is(FieldFlag.ROW) && !rendered.equals(collection)))
                        ? null
                        : rendered.child(segment);
            }
        }
        return rendered == null
                        || rendered.is(FieldFlag.ROW)
                        || rendered.member(FieldNames.KEY) != null
                        || key.startsWith(RenderedField.ADD)
                ? null
                : rendered;
    }
}
