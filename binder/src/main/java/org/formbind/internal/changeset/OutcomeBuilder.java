package org.formbind.internal.changeset;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.PostedInput;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * Turns an applied changeset into what a redisplay needs. Only a redisplay asks, so a post that is saved never pays for it.
 *
 * @param initialOf gives the fingerprint of what the page rendered for a value, where that is known
 * @param afterLastPost whether the stored object was as the last post left it
 * @param values gives what is to stand for a bound value
 */
public record OutcomeBuilder(
        Function<FieldChange, @Nullable Long> initialOf,
        boolean afterLastPost,
        UnaryOperator<@Nullable Object> values) {
    private static final PostedInput NO_INPUT = new PostedInput(List.of(), List.of(), Map.of(), false, false, false);
    private static final List<MetadataField> REDISPLAYED =
            List.of(MetadataField.KIND, MetadataField.TYPE, MetadataField.FIXED, MetadataField.WAS);

    public FieldOutcome of(FieldChange change) {
        boolean read = change.state() != FieldOutcome.State.UNREAD;
        // After a conflict or an unedited control, the next page starts from what is stored now.
        boolean keepsInitial = read
                && change.state() != FieldOutcome.State.UNEDITED
                && change.conflict() == FieldOutcome.Conflict.NONE;
        String kind = change.replacedKind();
        List<FieldChange> members = change.members();
        return new FieldOutcome(
                change.state(),
                inputOf(change.posted()),
                read ? values.apply(change.applied()) : null,
                change.errors(),
                members.isEmpty()
                        ? Map.of()
                        : members.stream().collect(Collectors.toUnmodifiableMap(FieldChange::name, this::of)),
                change.change() instanceof Change.Rows rows ? rowsOf(change, rows.rows()) : null,
                keepsInitial ? initialOf.apply(change) : null,
                kind == null ? null : Long.valueOf(Fingerprints.of(ControlFormat.KEY, kind)),
                change.conflict(),
                unlistedOptionsOf(change));
    }

    private FieldOutcome.Rows rowsOf(FieldChange collection, RowMatches rows) {
        List<RowOutcome> listed =
                rows.inFinalOrder().stream().map(row -> of(collection, row)).toList();
        return new FieldOutcome.Rows(listed, rows.removed(), rows.storedOptions());
    }

    /** A row that the script added has no page state, and its template has only what is offered. */
    private static @Nullable Set<Long> unlistedOptionsOf(FieldChange change) {
        RenderedField rendered = change.rendered();
        if (rendered == null) {
            return change.isStored() ? null : Set.of();
        }
        RenderedField unlisted = rendered.child(RenderedField.UNLISTED);
        return unlisted == null ? Set.of() : unlisted.chosen(true);
    }

    private RowOutcome of(FieldChange collection, RowMatch row) {
        FieldChange value = row.valueChange();
        PostedField key = value == null ? null : row.posted().key();
        return new RowOutcome(
                !row.isPosted() || isShownAsNew(row) ? null : row.posted().token(),
                key == null
                        ? null
                        : of(requireNonNullElseGet(row.keyChange(), () -> collection.rowKey(key.text(), key))),
                value == null ? null : of(value),
                row.storedPosition(),
                row.is(RowDecision.Action.DELAY_REMOVAL),
                row.isInCollection(),
                values.apply(row.appliedAs()),
                row.isStored() && row.rendered() != null
                        ? requireNonNull(row.rendered()).copy(afterLastPost)
                        : null);
    }

    /** A row that may still be stored elsewhere keeps its token and its id, so that no later save adds it a second time. */
    private static boolean isShownAsNew(RowMatch row) {
        return row.decision().conflict() != null && row.decision().conflict() != ErrorCode.ROW_ELSEWHERE;
    }

    private static PostedInput inputOf(PostedField node) {
        // What the allowed fields shut out is never read, so its seal may not offer it.
        if (node.isRefused() || (!node.hasInput() && !node.isMarked() && node.size() == 0)) {
            return NO_INPUT;
        }
        Map<MetadataField, String> metadata = new HashMap<>(0);
        for (MetadataField field : REDISPLAYED) {
            PostedField child = node.child(field.word());
            if (child != null && !child.isRefused()) {
                metadata.compute(field, (unused, none) -> node.read(field));
            }
        }
        boolean listed = node.index() != null;
        return new PostedInput(
                List.of(node.texts()), node.fileNames(), metadata, node.hasInput(), node.isMarked(), listed);
    }
}
