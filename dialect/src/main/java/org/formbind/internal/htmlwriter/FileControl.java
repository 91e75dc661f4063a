package org.formbind.internal.htmlwriter;

import java.util.List;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.Theme;
import org.formbind.internal.theme.ThemeElement;
import org.jspecify.annotations.Nullable;

/** Renders a file input. After a failed post the browser has lost the file, so this adds "Choose plan.pdf again". */
record FileControl(Control control) {
    /** Returns what asks for the files again after a failed post; null if there were none. */
    @Nullable
    Markup input() {
        RenderContext page = control.page;
        FormNode node = control.node;
        if (node.is(Sort.LIST) && node.shape().type() != byte[].class) {
            control.set("multiple", "");
        }
        control.countAsPosted();
        control.offer(FieldFlag.FREE);
        page.recorder().fieldFor(node, control.formId());
        FieldOutcome outcome = node.outcome();
        List<String> names = outcome == null ? List.of() : outcome.input().fileNames();
        if (names.isEmpty()) {
            return null;
        }
        BuiltInTheme builtIn = Theme.of(page).builtIn();
        String id = page.ids().next(node.id() + "--file");
        String text = page.labels().builtIn("file.again", String.join(", ", names));
        control.set(ScriptAttributes.FILES, String.join("/", names));
        control.describeAlsoBy(id, text);
        return new Markup()
                .text(" ")
                .open(builtIn, ThemeElement.FILE_NOTICE, "id", id, ScriptAttributes.NOTICE, node.name())
                .text(text)
                .close(builtIn, ThemeElement.FILE_NOTICE);
    }
}
