package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.rows.PostedRow;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Matches the posted rows of a list to the elements that it holds: by id, by what the page showed, or else by position. */
final class StoredRows {
    private final Binding binding;
    private final Shape element;
    private final Spot at;
    private final List<?> elements;
    private final Roster roster;
    private final @Nullable BeanShape entity;

    StoredRows(Binding binding, Shape element, Spot at, List<?> elements, Roster roster) {
        this.binding = binding;
        this.element = element;
        this.at = at;
        this.elements = elements;
        this.roster = roster;
        BeanShape bean = element.unwrapped().asBean();
        this.entity = bean != null && bean.id() != null ? bean : null;
    }

    /** Gives each row its origin, and tells which of the other elements the post removes. */
    IntPredicate match() {
        if (entity != null) {
            matchIds(entity);
        }
        if (binding.staleness.knowsRows(at)) {
            return new StaleList(binding, element, at, elements, roster).match();
        }
        ToIntFunction<String> positions = elements.isEmpty() ? null : positions();
        for (int i = 0; positions != null && i < roster.lines.size(); i++) {
            Line line = roster.lines.get(i);
            int position = line.origin < 0 && !line.foreign
                    ? positions.applyAsInt(line.row().token())
                    : -1;
            if (position >= 0
                    && position < elements.size()
                    && !roster.isClaimed(position)
                    && fits(line.row(), position)) {
                roster.claim(line, position);
            }
        }
        return position -> true;
    }

    /** The node of a row's id, if its type has one and it was posted. */
    private @Nullable Node idNode(PostedRow row) {
        return entity == null
                ? null
                : binding.reading
                        .properties(entity, row.valueNode())[
                        requireNonNull(entity.id()).position()];
    }

    private void matchIds(BeanShape shape) {
        Map<Object, Integer> byId = new HashMap<>();
        for (int i = 0; i < elements.size(); i++) {
            Object id = shape.idOf(OptionalShape.unwrap(elements.get(i)));
            if (id != null) {
                byId.put(id, i);
            }
        }
        for (Line line : roster.lines) {
            Node node = idNode(line.row());
            Object id = node == null ? null : PostedId.read(requireNonNull(shape.id()), node);
            Integer position = id == null ? null : byId.remove(id);
            line.foreign = id != null && position == null;
            if (position != null) {
                roster.claim(line, position);
            }
        }
    }

    /** A row that says it has no id, as JSON does by leaving it out, is not the row of an element that has one. */
    private boolean fits(PostedRow row, int position) {
        boolean saysNoId = row.valueNode().isJson() || idNode(row) != null;
        return entity == null || !saysNoId || entity.idOf(OptionalShape.unwrap(elements.get(position))) == null;
    }

    /** A token names the position that its row had at first. An object that was kept has moved on, as the page notes. */
    private ToIntFunction<String> positions() {
        Node index = at.node.index();
        String bound = binding.staleness.kept && index != null ? index.read(Companion.BOUND) : null;
        if (bound == null) {
            return Tokens::position;
        }
        Map<String, Integer> byToken = new HashMap<>();
        String[] tokens = bound.split(",", elements.size() + 1);
        for (int i = 0; i < tokens.length; i++) {
            byToken.put(tokens[i], i);
        }
        return token -> byToken.getOrDefault(token, -1);
    }
}
