package org.formbind.internal.rendercontext;

import java.util.List;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** What {@code bind:allow} lets an author's own script do to the rows of a sealed form, with no button for it. */
public record ScriptPermissions(boolean add, boolean remove, boolean move, boolean rename) {
    public static final ScriptPermissions NONE = new ScriptPermissions(false, false, false, false);

    private static final List<String> WORDS = List.of("add", "remove", "move", "rename");

    /** Reads the attribute's value; null for a tag that does not have it. */
    public static ScriptPermissions of(@Nullable String text) {
        if (text == null) {
            return NONE;
        }
        List<String> words = List.of(StringUtils.tokenizeToStringArray(text, ", \t\n"));
        if (words.isEmpty() || !WORDS.containsAll(words)) {
            throw new TemplateMistake("Say what a script may do to the rows: any of add, remove, move and rename.");
        }
        return new ScriptPermissions(
                words.contains("add"), words.contains("remove"), words.contains("move"), words.contains("rename"));
    }

    public void grant(StateRecorder recorder, FormNode row) {
        if (remove) {
            recorder.allow(RowAction.Verb.REMOVE, row, "");
        }
        if (move) {
            recorder.allow(RowAction.Verb.UP, row, "");
        }
        RenderedField key = rename && row.isMapRow() ? recorder.sealedField(row.key(), null) : null;
        if (key != null) {
            key.addFlag(FieldFlag.FREE);
        }
    }
}
