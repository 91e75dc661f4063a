package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.formbind.internal.name.Companion;
import org.formbind.internal.result.Input;
import org.formbind.internal.result.Outcome;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * Says what became of each value once binding is over. Only a redisplay asks, so a post that is saved never pays for it.
 *
 * @param kept which of the record's two accounts counted
 * @param values gives what is to stand for a bound value
 */
record Outcomes(boolean kept, UnaryOperator<@Nullable Object> values) {
    private static final List<Companion> REDISPLAYED =
            List.of(Companion.KIND, Companion.TYPE, Companion.FIXED, Companion.WAS);

    Outcome of(Spot at) {
        Remarks remarks = at.remarks();

        return new Outcome(
                at.rejected
                        ? Outcome.State.REJECTED
                        : at.unedited ? Outcome.State.UNEDITED : at.reached ? Outcome.State.READ : Outcome.State.UNREAD,
                inputOf(at.node),
                at.reached ? values.apply(at.held()) : null,
                remarks.errors,
                membersOf(at),
                remarks.lines == null
                        ? null
                        : new Outcome.Rows(
                                remarks.lines.stream().map(this::of).toList(), remarks.removed, remarks.storedOptions),
                at.based ? Long.valueOf(at.print(kept)) : null,
                remarks.kindBase);
    }

    private RowOutcome of(Line line) {
        Spot content = line.spot;
        Node key = content == null ? null : line.row().key();
        return new RowOutcome(
                line.posted == null || line.fate == Line.Fate.ORPHANED ? null : line.posted.token(),
                key == null
                        ? null
                        : of(requireNonNullElseGet(
                                line.keySpot, () -> requireNonNull(content).beside(key))),
                content == null ? null : of(content),
                line.origin,
                line.fate == Line.Fate.WITHHELD,
                line.placed,
                values.apply(line.placedAs));
    }

    private Map<String, Outcome> membersOf(Spot at) {
        List<Spot> members = at.parts != null ? at.parts.spots() : at.remarks().keyAndValue;
        return members.isEmpty() ? Map.of() : members.stream().collect(Collectors.toMap(Spot::name, this::of));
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
