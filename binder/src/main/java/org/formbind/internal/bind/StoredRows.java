package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.PostedRow;
import org.jspecify.annotations.Nullable;

/** Matches the posted rows of a list to the elements it holds: by id where they have one, else by position. */
final class StoredRows {
    /** The row is new. */
    static final int NONE = -1;

    /** The row has an id that none of the elements has. */
    static final int FOREIGN = -2;

    private final Binding binding;
    private final List<?> elements;
    private final boolean[] claimed;
    private final @Nullable BeanShape entity;

    StoredRows(Binding binding, Shape element, List<?> elements) {
        this.binding = binding;
        this.elements = elements;
        this.claimed = new boolean[elements.size()];
        this.entity = element.unwrapped() instanceof BeanShape bean && bean.id() != null ? bean : null;
    }

    /** For each row the position of its element, {@link #NONE} or {@link #FOREIGN}. */
    int[] match(List<PostedRow> rows, Node collection) {
        int[] origins = new int[rows.size()];
        Arrays.fill(origins, NONE);
        if (entity != null) {
            matchIds(entity, rows, origins);
        }
        if (!elements.isEmpty()) {
            ToIntFunction<String> positions = positions(collection);
            for (int i = 0; i < origins.length; i++) {
                int position =
                        origins[i] == NONE ? positions.applyAsInt(rows.get(i).token()) : NONE;
                if (position >= 0 && position < claimed.length && !claimed[position] && fits(rows.get(i), position)) {
                    origins[i] = claim(position);
                }
            }
        }
        return origins;
    }

    boolean isClaimed(int position) {
        return claimed[position];
    }

    /** The node of a row's id, if its type has one and it was posted. */
    @Nullable
    Node idNode(PostedRow row) {
        return entity == null
                ? null
                : binding.reading
                        .properties(entity, row.valueNode())[
                        requireNonNull(entity.id()).position()];
    }

    private void matchIds(BeanShape shape, List<PostedRow> rows, int[] origins) {
        Map<Object, Integer> byId = new HashMap<>();
        for (int i = 0; i < elements.size(); i++) {
            Object id = shape.idOf(OptionalShape.unwrap(elements.get(i)));
            if (id != null) {
                byId.put(id, i);
            }
        }
        for (int i = 0; i < origins.length; i++) {
            Node node = idNode(rows.get(i));
            Object id = node == null ? null : PostedId.read(requireNonNull(shape.id()), node);
            if (id != null) {
                Integer position = byId.remove(id);
                origins[i] = position == null ? FOREIGN : claim(position);
            }
        }
    }

    /** A row that says it has no id, as JSON does by leaving it out, is not the row of an element that has one. */
    private boolean fits(PostedRow row, int position) {
        boolean saysNoId = row.valueNode().isJson() || idNode(row) != null;
        return entity == null || !saysNoId || entity.idOf(OptionalShape.unwrap(elements.get(position))) == null;
    }

    /** A token names the position that its row had at first. An object that was kept has moved on, as the page notes. */
    private ToIntFunction<String> positions(Node collection) {
        Node index = collection.index();
        String bound = binding.kept && index != null ? index.textOf(Names.BOUND) : null;
        if (bound == null) {
            return Tokens::position;
        }
        Map<String, Integer> byToken = new HashMap<>();
        String[] tokens = bound.split(",", elements.size() + 1);
        for (int i = 0; i < tokens.length; i++) {
            byToken.put(tokens[i], i);
        }
        return token -> byToken.getOrDefault(token, NONE);
    }

    private int claim(int position) {
        claimed[position] = true;
        return position;
    }
}
