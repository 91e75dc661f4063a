package org.formbind.internal.rendercontext;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.formtree.FormNode;
import org.jspecify.annotations.Nullable;

/** The order in which a form with errors shows its fields, and what the template calls them. The summary follows both. */
public final class ShownFields {
    /** Bounds the memory of a huge form. Its later errors keep the order and the labels of the form object. */
    private static final int MOST_FIELDS = 10_000;

    private final Map<String, Integer> places = new HashMap<>(0);
    private final Set<String> namesOutsideRows = new LinkedHashSet<>(0);
    private final Map<String, Integer> rowCounts = new HashMap<>(0);
    private final Map<String, String> numbers = new HashMap<>(0);
    private final Map<String, String> labels = new HashMap<>(0);

    /** Notes that a field or row is on the page, and so all that is above it. */
    public void add(FormNode node) {
        if (!node.form().errors().any() || node.isInTemplate()) {
            return;
        }
        FormNode parent = node.parent();
        if (node.name().indexOf('[') < 0) {
            namesOutsideRows.add(node.name());
        }
        if (parent != null && places.size() < MOST_FIELDS && !places.containsKey(keyOf(node))) {
            add(parent);
            places.put(keyOf(node), places.size());
            if (node.rowPosition() != null && !node.isMapRow()) {
                numbers.put(
                        keyOf(node),
                        rowCounts.merge(keyOf(parent), 1, Integer::sum).toString());
            }
        }
    }

    public Set<String> namesOutsideRows() {
        return namesOutsideRows;
    }

    public void setLabel(FormNode node, String label) {
        if (node.form().errors().any() && labels.size() < MOST_FIELDS) {
            labels.put(keyOf(node.rowOrSelf()), label);
        }
    }

    /** The form object comes first, and what the page does not show comes last. */
    public int placeOf(FormNode node) {
        return node.parent() == null ? -1 : places.getOrDefault(keyOf(node), Integer.MAX_VALUE);
    }

    public @Nullable String labelOf(FormNode node) {
        return labels.get(keyOf(node));
    }

    /** A list row's number among the rows that are shown. */
    public @Nullable String numberOf(FormNode row) {
        return numbers.get(keyOf(row));
    }

    private static String keyOf(FormNode node) {
        return node.form().name() + ':' + node.name();
    }
}
