package org.formbind.internal.rendercontext;

import java.util.List;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.state.FieldFlag;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** What {@code bind:allow} lets an author's own script do to the rows of a sealed form, with no button for it. */
public record ScriptPermissions(List<String> words) {
    public static final ScriptPermissions NONE = new ScriptPermissions(List.of());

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
        return new ScriptPermissions(words);
    }

    public boolean has(String word) {
        return words.contains(word);
    }

    public void grant(StateRecorder recorder, FormNode row) {
        if (has("remove")) {
            recorder.allow(RowAction.Verb.REMOVE, row, "");
        }
        if (has("move")) {
            recorder.allow(RowAction.Verb.UP, row, "");
        }
        if (has("rename") && row.isMapRow()) {
            recorder.offer(row.key(), null, FieldFlag.FREE);
        }
    }
}
