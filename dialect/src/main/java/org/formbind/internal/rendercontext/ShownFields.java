package org.formbind.internal.rendercontext;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.formtree.FormModel;
import org.formbind.internal.formtree.FormNode;
import org.jspecify.annotations.Nullable;

/** The order in which a form with errors shows its fields, and what the template calls them. The summary follows both. */
public final class ShownFields {
    /** Bounds the memory of a huge form. Its later errors keep the order and the labels of the form object. */
    private static final int MOST_FIELDS = 10_000;

    private final Map<FormModel, Map<String, Field>> byForm = new HashMap<>(2);
    private int shown;
    private final Set<String> namesOutsideRows = new LinkedHashSet<>(0);

    /** What the page has made of one field or row. */
    public static final class Field {

        /** Its place in the order of the page. What the page does not show comes last. */
        public int place = Integer.MAX_VALUE;

        /** For a list's row: its number among the rows that are shown; else 0. */
        public int number;

        /** Null unless the template gives it one. */
        public @Nullable String label;

        private int rows;
    }

    /** Notes that a field or row is on the page, and so all that is above it. */
    public void add(FormNode node) {
        if (!node.form().errors().any() || node.isInTemplate()) {
            return;
        }
        FormNode parent = node.parent();
        if (node.name().indexOf('[') < 0) {
            namesOutsideRows.add(node.name());
        }
        Field field = parent != null && shown < MOST_FIELDS ? of(node) : null;
        if (parent != null && field != null && field.place == Integer.MAX_VALUE) {
            add(parent);
            field.place = shown++;
            field.number = node.rowPosition() != null && !node.isMapRow() ? ++of(parent).rows : 0;
        }
    }

    public Set<String> namesOutsideRows() {
        return namesOutsideRows;
    }

    public void setLabel(FormNode node, String label) {
        if (node.form().errors().any() && shown < MOST_FIELDS) {
            of(node.rowOrSelf()).label = label;
        }
    }

    public Field of(FormNode node) {
        return byForm.computeIfAbsent(node.form(), unused -> new HashMap<>())
                .computeIfAbsent(node.name(), unused -> new Field());
    }
}
