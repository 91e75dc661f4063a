package org.formbind.internal.conflict;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.RowDecision;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.conflict.RowAlignment.Finding;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** Compares the rows of a list with what the page rendered: which stored element each one is now, and what follows if none is. */
final class StaleList {

    private final ComparedCollection list;
    private final RowMatches matches;
    private final List<RenderedField> rendered;
    private final RowAlignment alignment;
    private final SavedBefore savedBefore;

    /** The child of a rendered row that has the fingerprint of its id. */
    private final String idField;

    /** For each rendered row: what was posted for it, or null if the post leaves it out or blanks a row that was new. */
    private final @Nullable RowMatch[] posted;

    StaleList(ComparedCollection list) {
        BeanShape bean = list.rowShape().unwrapped().asBean();
        this.list = list;
        this.matches = list.rows();
        this.rendered = list.renderedRows();
        this.alignment = new RowAlignment(list, rendered);
        this.savedBefore = new SavedBefore(list);
        this.idField = bean != null && bean.id() != null ? bean.id().fieldName() : RenderedField.COMPOSITE_ID;
        this.posted = new RowMatch[rendered.size()];
    }

    /** Decides each posted row, and returns the positions of the elements that the user removed. */
    BitSet match() {
        BitSet removed = new BitSet();
        for (RowMatch match : matches.posted()) {
            int row = alignment.rowAt(match.renderedPosition());
            if (row >= 0 && !match.isPageOnly()) {
                posted[row] = match;
            }
        }
        matchByIds();
        if (alignment.pairIfUnchanged()) {
            matchSavedRows();
        } else if (matchIfAllIsSaved()) {
            return removed;
        } else {
            new ChangedRowsMatcher(alignment, list, rendered).run(this::matchSavedRows);
        }
        boolean reordered = matches.isReordered();
        boolean unclear = mayBeCorrection();
        for (int row = 0; row < rendered.size(); row++) {
            RowMatch match = posted[row];
            if (match != null && !match.isStored()) {
                matches.decide(match, decisionFor(match, row));
                unclear |= alignment.finding(row) == Finding.LOOKALIKE && reordered;
            } else if (match == null && matches.isWhole()) {
                unclear |= !remove(row, removed);
            }
        }
        if (unclear) {
            list.conflict(ErrorCode.ROWS_UNCLEAR);
        }
        return removed;
    }

    private RowDecision decisionFor(RowMatch match, int row) {
        int position = alignment.storedPosition(row);
        return switch (alignment.finding(row)) {
            case AS_RENDERED -> RowDecision.stored(position, ValueOrigin.STORED_AS_RENDERED);
            case SAME_ID, FILLED_IN, CHANGED -> RowDecision.stored(position);
            case IN_PLACE -> RowDecision.stored(position, ValueOrigin.STORED_UNCERTAIN);
            case LOOKALIKE ->
                list.isEdited(match) ? RowDecision.conflict(ErrorCode.ROWS_UNCLEAR) : RowDecision.stored(position);
            case ID_MISSING, UNCLEAR, MISSING, MISSING_AT_END -> list.forMissing(match, alignment.finding(row));
        };
    }

    /** For a row that the user removed. An element that the user may never have seen stays and is shown, and the answer is then false. */
    private boolean remove(int row, BitSet removed) {
        switch (alignment.finding(row)) {
            case SAME_ID -> list.removeKnown(rendered.get(row), idField, alignment.storedPosition(row), removed);
            case AS_RENDERED, FILLED_IN -> list.remove(rendered.get(row), alignment.storedPosition(row), removed);
            case ID_MISSING, MISSING, MISSING_AT_END -> {}
            case CHANGED, IN_PLACE, LOOKALIKE, UNCLEAR -> {
                return false;
            }
        }
        return true;
    }

    /** A row that posted its id has been decided already. Any other is known by the fingerprint of its id in the page state. */
    private void matchByIds() {
        BeanShape bean = list.rowShape().unwrapped().asBean();
        if (bean == null
                || (bean.id() == null
                        && (!bean.hasCompositeId() || rendered.stream().allMatch(row -> row.child(idField) == null)))) {
            return;
        }
        Map<Long, List<Integer>> unclaimed = new HashMap<>();
        for (int position = 0; position < list.storedSize(); position++) {
            String id = matches.isClaimed(position)
                    ? ""
                    : DisplayTexts.id(bean, list.storedRow(position).value());
            if (matches.isClaimed(position)) {
                alignment.take(position);
            } else if (!id.isEmpty()) {
                unclaimed
                        .computeIfAbsent(Fingerprints.of(ControlFormat.KEY, id), unused -> new ArrayList<>(1))
                        .add(position);
            }
        }
        // Two ids may have one fingerprint, and a saved draft has ids that its page lacks. Those rows are told apart by
        // what they showed.
        unclaimed.values().stream()
                .filter(same -> same.size() == 1 && !list.page().savedAsDraft)
                .forEach(same -> alignment.take(same.get(0)));
        for (int row = 0; row < rendered.size(); row++) {
            RowMatch match = posted[row];
            long id = list.comparison().fingerprint(rendered.get(row).member(idField));
            if (match != null && match.isStored()) {
                alignment.pair(row, match.storedPosition(), Finding.SAME_ID);
            } else if (Fingerprints.formatOf(id) == ControlFormat.KEY
                    && !Fingerprints.matches(id, "")
                    && unclaimed.getOrDefault(id, List.of()).size() < 2) {
                PostedField postedId = match == null || bean.id() == null
                        ? null
                        : match.posted().value().member(idField);
                // A row with another id than the page gave it is not stale, but wrong.
                boolean changed = postedId != null && !Fingerprints.matches(id, postedId.text());
                List<Integer> found = changed ? null : unclaimed.remove(id);
                if (found == null) {
                    alignment.markMissing(row, Finding.ID_MISSING);
                } else {
                    alignment.pair(row, found.get(0), Finding.SAME_ID);
                }
                posted[row] = changed ? null : match;
            }
        }
    }

    /** A list that already is what the post asks for is left alone: each posted row is the element in its place. */
    private boolean matchIfAllIsSaved() {
        List<RowMatch> wanted = matches.posted().stream()
                .filter(match -> !match.isPageOnly() && match.copyOf() == null)
                .toList();
        if (!matches.isWhole() || wanted.size() != list.storedSize()) {
            return false;
        }
        BitSet free = new BitSet();
        free.set(0, wanted.size());
        int[] positions = new int[wanted.size()];
        for (int i = 0; i < positions.length; i++) {
            RowMatch match = wanted.get(i);
            PostedField values = match.posted().value();
            int inPlace = savedBefore.holds(values, i) && free.get(i) ? i : -1;
            positions[i] = list.isUnordered() && inPlace < 0 ? savedBefore.find(values, free) : inPlace;
            if (positions[i] < 0 || values.isEmpty() || (match.isStored() && match.storedPosition() != positions[i])) {
                return false;
            }
            free.clear(positions[i]);
        }

        IntStream.range(0, positions.length)
                .forEach(i -> matches.decide(wanted.get(i), RowDecision.stored(positions[i])));
        return true;
    }

    /** A new or edited row is the element that the page did not render and that has its values. */
    private void matchSavedRows() {
        BitSet unrendered = unrendered();
        for (RowMatch match : unrendered.isEmpty() ? List.<RowMatch>of() : matches.posted()) {
            int row = alignment.rowAt(match.renderedPosition());
            boolean open = row >= 0 ? alignment.isUndecided(row) && list.isEdited(match) : isNew(match);
            int position = !open || match.isStored() || match.isPageOnly()
                    ? -1
                    : savedBefore.find(match.posted().value(), unrendered);
            if (position >= 0 && row >= 0) {
                unrendered.clear(position);
                alignment.pair(row, position, Finding.CHANGED);
            } else if (position >= 0) {
                unrendered.clear(position);
                alignment.take(position);
                matches.decide(match, RowDecision.stored(position));
            }
        }
    }

    /**
     * Whether a new row may be one that this page has saved into a kept object, and that the user has corrected after going back. Nobody
     * else edits such an object, so an element that the page does not know is likely that row.
     */
    private boolean mayBeCorrection() {
        return list.comparison().afterLastPost
                && matches.posted().stream()
                        .anyMatch(match -> match.renderedPosition() < 0 && match.rendered() != null && isNew(match))
                && unrendered().stream().anyMatch(position -> !matches.isClaimed(position));
    }

    /** For a row that the collection did not hold when the page was rendered: whether the post adds it. */
    private static boolean isNew(RowMatch match) {
        return (match.isAddedOnPage() || match.rendered() != null)
                && !match.isStored()
                && !match.isPageOnly()
                && match.copyOf() == null
                && !match.posted().value().isEmpty();
    }

    /** The positions of the elements that are no row's. None is known where the page showed only some rows. */
    private BitSet unrendered() {
        BitSet positions = new BitSet();
        positions.set(0, list.rendered().is(FieldFlag.COMPLETE) ? list.storedSize() : 0);
        for (int row = 0; row < rendered.size(); row++) {
            if (alignment.storedPosition(row) >= 0) {
                positions.clear(alignment.storedPosition(row));
            }
        }
        return positions;
    }
}
