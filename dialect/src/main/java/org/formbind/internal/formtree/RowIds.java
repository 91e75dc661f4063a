package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Mappings;
import org.formbind.internal.state.DisplayTexts;

/** Writes the id of a row's entity for its hidden field. */
public final class RowIds {
    private RowIds() {}

    /**
     * The id as text; empty for a row that is not stored yet. A class may give each new object an id, but every copy of a row
     * template would share that one, and a row that the handler appended would pass for one that someone has deleted.
     */
    public static String textOf(FormNode row) {
        BeanShape bean = requireNonNull(row.bean());
        boolean unsaved = bean.assignsOwnId()
                && (row.isInTemplate()
                        || (Mappings.isManaged(row.form().root().value()) && !Mappings.isManaged(row.value())));
        return unsaved ? "" : DisplayTexts.id(bean, row.value());
    }
}
