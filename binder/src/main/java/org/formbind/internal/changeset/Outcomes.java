package org.formbind.internal.changeset;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.formbind.internal.name.Companion;
import org.formbind.internal.result.Input;
import org.formbind.internal.result.Outcome;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.Style;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * Turns an applied changeset into what a redisplay needs. Only a redisplay asks, so a post that is saved never pays for it.
 *
 * @param baseOf gives the fingerprint of what the page rendered for a value, where that is known
 * @param values gives what is to stand for a bound value
 */
public record Outcomes(Function<FieldChange, @Nullable Long> baseOf, UnaryOperator<@Nullable Object> values) {
    private static final List<Companion> REDISPLAYED =
            List.of(Companion.KIND, Companion.TYPE, Companion.FIXED, Companion.WAS);

    public Outcome of(FieldChange change) {
        RowMatches rows = Changeset.rowsOf(change);
        boolean read = change.state() != Outcome.State.UNREAD;
        // After a conflict or an unedited control, the next page starts from what is stored now.
        boolean keepsBase =
                read && change.state() != Outcome.State.UNEDITED && change.conflict() == Outcome.Conflict.NONE;
        return new Outcome(
                change.state(),
                inputOf(change.posted()),
                read ? values.apply(change.applied()) : null,
                change.errors(),
                Changeset.membersOf(change).stream().collect(Collectors.toMap(FieldChange::name, this::of)),
                rows == null
                        ? null
                        : new Outcome.Rows(
                                rows.inFinalOrder().stream()
                                        .map(row -> of(change, row))
                                        .toList(),
                                rows.removed(),
                                rows.storedOptions(),
                                rows.removedOptions()),
                keepsBase ? baseOf.apply(change) : null,
                change.replacedKind() == null ? null : Long.valueOf(Prints.of(Style.KEY, change.replacedKind())),
                change.conflict(),
                unlistedOptionsOf(change));
    }

    /** A row that the script added has no page state, and its template has only what is offered. */
    private static @Nullable Set<Long> unlistedOptionsOf(FieldChange change) {
        Shown rendered = change.rendered();
        if (rendered == null) {
            return change.isStored() ? null : Set.of();
        }
        Shown unlisted = rendered.child(Shown.UNLISTED);
        return unlisted == null ? Set.of() : unlisted.chosen(true);
    }

    private RowOutcome of(FieldChange collection, RowMatch row) {
        FieldChange value = row.valueChange();
        Node key = value == null ? null : row.posted().key();
        return new RowOutcome(
                !row.isPosted() || row.action() == RowMatch.Action.SHOW_AS_NEW
                        ? null
                        : row.posted().token(),
                key == null
                        ? null
                        : of(requireNonNullElseGet(row.keyChange(), () -> collection.rowKey(key.text(), key))),
                value == null ? null : of(value),
                row.storedPosition(),
                row.action() == RowMatch.Action.DELAY_REMOVAL,
                row.isInCollection(),
                values.apply(row.appliedAs()));
    }

    private static Input inputOf(Node node) {
        Map<Companion, String> companions = node.size() == 0 ? Map.of() : companionsOf(node);
        return new Input(
                node.text(),
                Arrays.asList(node.texts()),
                node.fileNames(),
                companions,
                node.hasInput(),
                node.isMarked(),
                node.index() != null);
    }

    private static Map<Companion, String> companionsOf(Node node) {
        Map<Companion, String> companions = new EnumMap<>(Companion.class);
        REDISPLAYED.forEach(companion -> companions.compute(companion, (unused, none) -> node.read(companion)));
        return companions;
    }
}
