package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.ChildNodes;
import org.formbind.internal.formtree.FormModel;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Finds the node for a template variable that holds only a value, such as a fragment's parameter or a row of a sorted
 * list.
 */
final class NodeFinder {
    private static final int DEEPEST_IN_ROW = 4;

    /** What has been seen of the forms, a level at a time: the shallowest nodes of each object, and the rows by key. */
    private final IdentityHashMap<Object, List<FormNode>> byIdentity = new IdentityHashMap<>(0);

    private final Map<Object, List<FormNode>> byKey = new HashMap<>(0);
    private final Supplier<List<FormModel>> forms;
    private @Nullable List<FormNode> level;
    private final List<FormNode> unloaded = new ArrayList<>(0);

    NodeFinder(Supplier<List<FormModel>> forms) {
        this.forms = forms;
    }

    /** Whether a row is what a loop over its collection hands out. */
    static boolean holds(FormNode row, @Nullable Object value) {
        if (row.isMapRow()) {
            return value instanceof Map.Entry<?, ?> entry
                    && Objects.equals(entry.getKey(), row.key().value())
                    && holds(row.content(), entry.getValue());
        }
        Object content = Shape.unwrap(value);
        return row.value() == content || (row.shape().isLeaf() && Objects.equals(row.value(), content));
    }

    /** Looks for the very object in the open rows, from the inside out. */
    static @Nullable FormNode inRows(@Nullable Object value, @Nullable RowLoop innermost) {
        for (RowLoop loop = innermost; loop != null; loop = loop.parent()) {
            FormNode row = loop.row();
            FormNode found =
                    row.value() == value ? row : row.content().value() == value ? row.content() : below(row, value);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** Looks for the very object in the forms. Each part of them is gone through once a page at most. */
    @Nullable
    FormNode inForms(@Nullable Object value) {
        if (level == null) {
            level = index(forms.get().stream().map(FormModel::root).toList());
        }
        List<FormNode> found = value == null ? List.of() : nodesHolding(value);
        while (value != null && found.isEmpty() && (!level.isEmpty() || resumeAtLoaded())) {
            level = index(level.stream()
                    .filter(this::mayLookInside)
                    .flatMap(node -> ChildNodes.of(node).stream())
                    .toList());
            found = nodesHolding(value);
        }
        return only(found);
    }

    private List<FormNode> nodesHolding(Object value) {
        List<FormNode> same = byIdentity.get(value);
        if (same == null && value instanceof Map.Entry<?, ?> entry && entry.getKey() != null) {
            return byKey.getOrDefault(entry.getKey(), List.of()).stream()
                    .filter(row -> holds(row, value))
                    .toList();
        }
        return requireNonNullElse(same, List.of());
    }

    /** Notes the nodes of one level, and returns those to go on from. A single value counts only as a row's. */
    private List<FormNode> index(List<FormNode> nodes) {
        List<FormNode> open = new ArrayList<>();
        Set<Object> inThisLevel = Collections.newSetFromMap(new IdentityHashMap<>());
        for (FormNode node : nodes) {
            Object value = node.value();
            if (node.isMapRow() && node.key().value() != null) {
                byKey.computeIfAbsent(node.key().value(), unused -> new ArrayList<>(1))
                        .add(node);
            }
            boolean counts = value != null
                    && (!node.shape().isLeaf()
                            || node.rowPosition() != null
                            || (node.isPartOfMapRow() && !node.isKey()));
            if (counts && (!byIdentity.containsKey(value) || inThisLevel.contains(value))) {
                byIdentity.computeIfAbsent(value, unused -> new ArrayList<>(1)).add(node);
                if (inThisLevel.add(value)) {
                    open.add(node);
                }
            }
        }
        return open;
    }

    /** What a template has not loaded cannot be in its variables, and a shared entity is no part of the form. */
    private boolean mayLookInside(FormNode node) {
        if (!Proxies.isLoaded(requireNonNull(node.value()))) {
            unloaded.add(node);
            return false;
        }
        return !node.mapping().shared() || node.shape().row() != null;
    }

    /** Goes on with the collections that the template has loaded since they were passed over. */
    private boolean resumeAtLoaded() {
        level = unloaded.stream()
                .filter(node -> Proxies.isLoaded(requireNonNull(node.value())))
                .toList();
        return unloaded.removeAll(new HashSet<>(level));
    }

    private static @Nullable FormNode below(FormNode start, @Nullable Object value) {
        List<FormNode> near = List.of(start);
        for (int depth = 0; value != null && depth <= DEEPEST_IN_ROW; depth++) {
            FormNode found =
                    only(near.stream().filter(node -> node.value() == value).toList());
            if (found != null) {
                return found;
            }
            near = near.stream()
                    .filter(node -> node.value() != null && node.shape().row() == null)
                    .flatMap(node -> ChildNodes.of(node).stream())
                    .filter(node -> !node.shape().isLeaf())
                    .toList();
        }
        return null;
    }

    private static @Nullable FormNode only(List<FormNode> found) {
        if (found.size() > 1) {
            throw new TemplateMistake("The same object stands at " + Ancestors.describe(found.get(0)) + " and at "
                    + Ancestors.describe(found.get(1))
                    + ". Repeat over the collection itself, or name the one you mean by its path.");
        }
        return found.isEmpty() ? null : found.get(0);
    }
}
