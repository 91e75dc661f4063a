package org.formbind.internal.changeset;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.rows.PostedRow;
import org.formbind.internal.rows.PostedRows;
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
    private final boolean[] claimed;

    /** By stored position: the rows that were not posted and stay. */
    private final @Nullable RowMatch[] staying;

    private boolean anyStaying;
    private final List<RenderedField> removed = new ArrayList<>(0);
    private final @Nullable PostedField index;
    private @Nullable Set<String> listedTokens;
    private @Nullable Set<Long> storedOptions;

    private List<RowMatch> inFinalOrder = List.of();

    /** {@code storedKeys} is empty for a list. */
    public RowMatches(FieldChange collection, PostedRows posted, List<?> storedKeys, List<?> storedValues) {
        this.posted = posted;
        this.matches = new ArrayList<>(posted.rows().size());
        this.storedKeys = storedKeys;
        this.storedValues = storedValues;
        this.claimed = new boolean[storedValues.size()];
        this.staying = new RowMatch[storedValues.size()];
        RenderedField rendered = collection.rendered();
        for (PostedRow row : posted.rows()) {
            // A value under the collection's own name, such as a ticked box, is no row of the page.
            RowMatch match = new RowMatch(
                    row,
                    rendered == null || matches.size() >= posted.named()
                            ? null
                            : renderedFor(rendered, row, matches.size()));
            PostedField added = match.isAddedOnPage() ? collection.posted().child(row.token()) : null;
            match.setCopyOf(added == null ? null : added.copyOf());
            matches.add(match);
        }
        this.index = collection.posted().index();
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
        return claimed[position];
    }

    /** Says that a posted row is the stored row at this position. */
    public void claim(RowMatch match, int position) {
        setStored(match, position);
        claimed[position] = true;
    }

    /** Keeps a stored row that the post does not hold. */
    public RowMatch keep(int position) {
        RowMatch match = new RowMatch(null, null);
        setStored(match, position);
        staying[position] = match;
        anyStaying = true;
        return match;
    }

    /** Keeps each stored row that the post does not hold, except those for which {@code isRemoved} answers true. */
    public void keepUnless(IntPredicate isRemoved) {
        for (int position = 0; position < claimed.length; position++) {
            boolean settled = claimed[position] || staying[position] != null || (isWhole() && isRemoved.test(position));
            // Asking may itself have kept the row, to delay its removal.
            if (!settled && staying[position] == null) {
                keep(position);
            }
        }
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

    private void setStored(RowMatch match, int position) {
        match.setStored(position, storedKeys.isEmpty() ? null : storedKeys.get(position), storedValues.get(position));
    }

    /**
     * Puts the posted and the staying rows into one order. Stored rows keep the order that they have now, but for those that the
     * user moved: these and the new ones follow the row that they follow on the page.
     */
    public List<RowMatch> arrange() {
        boolean moves = isWhole();
        matches.removeIf(match -> match.action() == RowMatch.Action.DROP);
        if (claimed.length == 0 || (moves && isAsRendered())) {
            return matches;
        }
        boolean[] unmoved = findUnmoved(moves);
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

    /**
     * Marks the stored rows that the user left in their order. They are the longest increasing subsequence of the rows'
     * former positions, found by patience sorting.
     */
    private boolean[] findUnmoved(boolean moves) {
        boolean[] unmoved = new boolean[matches.size()];
        int[] ends = new int[matches.size()];
        int[] previous = new int[matches.size()];
        int length = 0;
        for (int i = 0; i < matches.size(); i++) {
            if (matches.get(i).storedPosition() >= 0 && !moves) {
                unmoved[i] = true;
            } else if (matches.get(i).storedPosition() >= 0) {
                int low = 0;
                for (int high = length; low < high; ) {
                    int middle = (low + high) >>> 1;
                    if (rank(ends[middle]) < rank(i)) {
                        low = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                previous[i] = low == 0 ? -1 : ends[low - 1];
                ends[low] = i;
                length = Math.max(length, low + 1);
            }
        }
        for (int i = length == 0 ? -1 : ends[length - 1]; i >= 0; i = previous[i]) {
            unmoved[i] = true;
        }
        return unmoved;
    }

    private int rank(int match) {
        return matches.get(match).renderedPosition() >= 0
                ? matches.get(match).renderedPosition()
                : matches.get(match).storedPosition();
    }

    /** A plain control may spell a map's key as the subscript, or as the rest of its name. */
    private static @Nullable RenderedField renderedFor(RenderedField collection, PostedRow row, int likely) {
        if (!row.token().isEmpty() || row.key() == null) {
            RenderedField rendered =
                    likely < collection.size() && collection.get(likely).key().equals(row.token())
                            ? collection.get(likely)
                            : collection.child(row.token());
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
