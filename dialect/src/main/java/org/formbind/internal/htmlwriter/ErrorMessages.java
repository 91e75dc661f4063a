package org.formbind.internal.htmlwriter;

import java.util.List;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.rendercontext.ElementIds;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.ThemeElement;
import org.springframework.validation.ObjectError;

/** Renders the error messages of one node. */
public record ErrorMessages(RenderContext page, FormNode node, List<ObjectError> errors) {
    public static ErrorMessages at(RenderContext page, FormNode node) {
        return new ErrorMessages(page, node, node.form().errors().shownAt(node));
    }

    /** The id for the element that holds them. The first one is what the control is described by. */
    public String nextId() {
        return page.ids().next(ElementIds.ofErrors(node));
    }

    public Markup lines() {
        Markup lines = new Markup();
        for (ObjectError error : errors) {
            (lines.isEmpty() ? lines : lines.open("br")).text(page.labels().of(error));
        }
        return lines;
    }

    /** Renders them after a control. {@code apart} says that they do not follow it as a sibling. */
    void render(Markup out, BuiltInTheme builtIn, boolean apart) {
        if (!errors.isEmpty()) {
            String element = builtIn.tagName(ThemeElement.MESSAGE);
            String classes = BuiltInTheme.join(
                    builtIn.classes(ThemeElement.MESSAGE), apart ? builtIn.classes(ThemeElement.APART) : "");
            out.text(" ").open(element, "class", classes, "id", nextId());
            out.add(lines()).close(element);
        }
    }

    /** Renders them at the top of a group. */
    void renderParagraph(Markup out, BuiltInTheme builtIn) {
        if (!errors.isEmpty() && builtIn.isPlain()) {
            render(out.open("p"), builtIn, true);
            out.close("p");
        } else {
            render(out, builtIn, true);
        }
    }
}
