package org.formbind.internal.rendercontext;

import java.util.List;
import org.formbind.internal.formtree.FormNode;
import org.jspecify.annotations.Nullable;

/** A running {@code bind:list} or {@code bind:dictionary} attribute, with its current row. */
public final class RowLoop {

    private final @Nullable RowLoop parent;
    private final Declaration declaration;
    private final FormNode collection;
    private final List<FormNode> rows;
    private int at = -1;
    private boolean pending;

    /**
     * Where a template repeats an element.
     *
     * @param id the same in every rendering of that element
     * @param wrapper what may hold hidden fields beside the rows
     * @param ranged whether a row is a run of nodes, and not one element with its hidden fields inside
     * @param allowed what a script of the author's may do to the rows
     */
    public record Declaration(
            String id,
            String variable,
            @Nullable String statusVariable,
            HiddenWrapper wrapper,
            boolean ranged,
            ScriptPermissions allowed) {}

    public RowLoop(@Nullable RowLoop parent, Declaration declaration, FormNode collection, List<FormNode> rows) {
        this.parent = parent;
        this.declaration = declaration;
        this.collection = collection;
        this.rows = rows;
    }

    /** For a row that an editor renders, so that the buttons of a theme's fragment find it. */
    public static RowLoop around(@Nullable RowLoop parent, FormNode row) {
        RowLoop loop = new RowLoop(
                parent,
                new Declaration("", "", null, HiddenWrapper.PLAIN, false, ScriptPermissions.NONE),
                row.owner(),
                List.of(row));
        loop.advance();
        return loop;
    }

    public @Nullable RowLoop parent() {
        return parent;
    }

    public Declaration declaration() {
        return declaration;
    }

    public FormNode collection() {
        return collection;
    }

    /** What the row variable holds in each row. */
    public List<@Nullable Object> values() {
        return rows.stream().<@Nullable Object>map(FormNode::value).toList();
    }

    public FormNode row() {
        return rows.get(at);
    }

    public FormNode advance() {
        pending = true;
        return rows.get(++at);
    }

    /** The current row if its hidden fields are still to be written, as after a {@code th:if} dropped its element. */
    public @Nullable FormNode takePending() {
        boolean was = pending;
        pending = false;
        return was ? row() : null;
    }

    /** Whether this is inside the row template of its own element, as it is for a recursive type. */
    public boolean isInOwnTemplate() {
        for (RowLoop outer = parent; outer != null; outer = outer.parent) {
            if (outer.declaration.id.equals(declaration.id) && outer.row().isInTemplate()) {
                return true;
            }
        }
        return false;
    }
}
