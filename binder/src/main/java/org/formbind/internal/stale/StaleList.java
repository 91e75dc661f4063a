package org.formbind.internal.stale;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * Compares the rows of a list with what the page rendered: which stored element each one is now, and what follows if
 * none is.
 */
final class StaleList {
    private final ComparedCollection list;
    private final RowMatches matches;
    private final List<RenderedField> rendered;
    private final RowAlignment alignment;

    /** For each rendered row: what was posted for it, or null if the post leaves it out. */
    private final @Nullable RowMatch[] posted;

    StaleList(ComparedCollection list) {
        this.list = list;
        this.matches = list.rows();
        this.rendered = list.renderedRows();
        this.alignment = new RowAlignment(list, rendered);
        this.posted = new RowMatch[rendered.size()];
    }

    /**
     * Claims the stored element of each posted row, and tells by position which of the other elements the user removed.
     *
     * @param savedAsDraft whether rows that had no id on the page may have been given one since
     */
    IntPredicate match(boolean savedAsDraft) {
        for (RowMatch match : matches.posted()) {
            int row = alignment.rowAt(match.renderedPosition());
            if (row >= 0) {
                posted[row] = match;
            }
        }
        matchByIds(savedAsDraft);
        alignment.complete(this::matchSavedBefore);

        boolean[] removed = new boolean[list.storedSize()];
        boolean reordered = matches.isReordered();
        boolean unclear = false;
        for (int row = 0; row < rendered.size(); row++) {
            RowMatch match = posted[row];
            RowAlignment.Certainty certainty = alignment.certainty(row);
            if (match != null) {
                settlePosted(match, row);
                unclear |= certainty == RowAlignment.Certainty.LOOKALIKE && reordered;
            } else if (matches.isWhole() && certainty.isMatched()) {
                removed[alignment.storedPosition(row)] = list.settleRemoved(
                        rendered.get(row), alignment.storedPosition(row), certainty == RowAlignment.Certainty.SURE);
            } else if (matches.isWhole()) {
                unclear |=
                        certainty == RowAlignment.Certainty.LOOKALIKE || alignment.missing(row) == MissingRow.UNCLEAR;
            }
        }
        if (unclear) {
            list.errors().conflict(list.change(), list.rowShape(), ErrorCode.ROWS_UNCLEAR);
        }
        return position -> removed[position];
    }

    /** A row that posted its id has been claimed already. Any other is known by the fingerprint of its id in the page state. */
    private void matchByIds(boolean savedAsDraft) {
        BeanShape bean = list.rowShape().unwrapped().asBean();
        String field = bean != null && bean.id() != null ? bean.id().fieldName() : RenderedField.COMPOSITE_ID;
        if (bean == null
                || (bean.id() == null
                        && (!bean.hasCompositeId() || rendered.stream().allMatch(row -> row.child(field) == null)))) {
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
        // Two ids may have one fingerprint. Those rows are told apart by what they showed.
        unclaimed.values().stream()
                .filter(same -> same.size() == 1 && !savedAsDraft)
                .forEach(same -> alignment.take(same.get(0)));
        for (int row = 0; row < rendered.size(); row++) {
            RowMatch match = posted[row];
            long id = list.comparison().fingerprint(rendered.get(row).member(field));
            if (match != null && match.isStored()) {
                alignment.pairById(row, match.storedPosition());
            } else if (Fingerprints.formatOf(id) == ControlFormat.KEY
                    && !Fingerprints.matches(id, "")
                    && unclaimed.getOrDefault(id, List.of()).size() < 2) {
                PostedField postedId = match == null || bean.id() == null
                        ? null
                        : match.posted().value().member(field);
                // A row with another id than the page gave it is not stale, but wrong.
                boolean changed = postedId != null && !Fingerprints.matches(id, postedId.text());
                List<Integer> found = changed ? null : unclaimed.remove(id);
                alignment.pairById(row, found == null ? -1 : found.get(0));
                posted[row] = changed ? null : match;
            }
        }
    }

    /** A new or edited row is the element that the page did not render and that has its values. */
    private void matchSavedBefore() {
        BitSet unrendered = new BitSet();
        unrendered.set(0, list.storedSize());
        for (int row = 0; row < rendered.size(); row++) {
            if (alignment.storedPosition(row) >= 0) {
                unrendered.clear(alignment.storedPosition(row));
            }
        }
        if (unrendered.isEmpty() || !list.rendered().is(FieldFlag.COMPLETE)) {
            return;
        }

        for (RowMatch match : matches.posted()) {
            int row = alignment.rowAt(match.renderedPosition());
            PostedField values = match.posted().value();
            boolean open = row >= 0
                    ? alignment.isUndecided(row) && list.edits().in(match.rendered(), values)
                    : match.isAddedOnPage() && match.copyOf() == null && !values.isEmpty();
            int position = !open || match.isStored()
                    ? -1
                    : unrendered.stream()
                            .takeWhile(at -> !list.comparison().isExhausted())
                            .filter(at -> list.wasSavedBefore(match, at))
                            .findFirst()
                            .orElse(-1);
            if (position < 0) {
                continue;
            }
            unrendered.clear(position);
            if (row >= 0) {
                alignment.pair(row, position, RowAlignment.Certainty.SURE);
            } else {
                alignment.take(position);
                matches.claim(match, position);
            }
        }
    }

    private void settlePosted(RowMatch match, int row) {
        RowAlignment.Certainty certainty = alignment.certainty(row);
        if (match.isStored()) {
            return;
        }
        if (certainty == RowAlignment.Certainty.MISSING) {
            list.settleMissing(match, alignment.missing(row));
        } else if (certainty == RowAlignment.Certainty.LOOKALIKE
                && list.edits().in(match.rendered(), match.posted().value())) {
            match.setAction(RowMatch.Action.SHOW_AS_NEW);
            match.setError(ErrorCode.ROWS_UNCLEAR);
        } else {
            matches.claim(match, alignment.storedPosition(row));
            match.setOrigin(
                    certainty == RowAlignment.Certainty.LIKELY
                            ? ValueOrigin.STORED_UNCERTAIN
                            : alignment.isAsRendered(row) ? ValueOrigin.STORED_AS_RENDERED : ValueOrigin.STORED);
        }
    }
}
