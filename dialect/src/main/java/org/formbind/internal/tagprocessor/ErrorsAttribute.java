package org.formbind.internal.tagprocessor;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.formbind.internal.formtree.FormErrors;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.htmlwriter.ErrorMessages;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.Theme;
import org.formbind.internal.theme.ThemeElement;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** {@code bind:errors}: fills an element with a field's error messages, or removes it if there are none. */
final class ErrorsAttribute {
    /** The endings by which {@code th:errors} asks for several fields' errors, or for those of no field. */
    private static final Pattern SEVERAL =
            Pattern.compile("(?s)(.*?)(\\.?\\*|(?:\\.|(?<=\\*\\{))(?:all|global))\\s*}\\s*");

    private ErrorsAttribute() {}

    static void apply(
            RenderContext page, IProcessableElementTag tag, String path, IElementTagStructureHandler handler) {
        ErrorMessages messages = messagesFor(page, path.strip().equals("*") ? "*{*}" : path);
        if (messages.errors().isEmpty()) {
            handler.removeElement();
            return;
        }
        BuiltInTheme builtIn = Theme.of(page).builtIn();
        if (!builtIn.isPlain()) {
            String classes =
                    BuiltInTheme.join(builtIn.classes(ThemeElement.MESSAGE), builtIn.classes(ThemeElement.APART));
            handler.setAttribute("class", BuiltInTheme.join(tag.getAttributeValue("class"), classes));
        }
        if (tag.hasAttribute("id") || Tags.name(tag).contains(":")) {
            Markup span = new Markup().open("span", "id", messages.nextId());
            handler.setBody(span.add(messages.lines()).close("span").toString(), false);
        } else {
            handler.setAttribute("id", messages.nextId());
            handler.setBody(messages.lines().toString(), false);
        }
    }

    private static ErrorMessages messagesFor(RenderContext page, String path) {
        Matcher several = SEVERAL.matcher(path);
        boolean wildcard = several.matches() && several.group(2).endsWith("*");
        if (!several.matches() || (!wildcard && page.scope().resolveIfPossible(path) != null)) {
            return ErrorMessages.at(page, page.scope().resolve(path));
        }
        FormNode node = page.scope().resolve(several.group(1) + '}');
        FormErrors errors = node.form().errors();
        String ending = several.group(2);
        List<ObjectError> shown = ending.endsWith("global")
                ? errors.shownAt(node).stream()
                        .filter(error -> node.parent() != null || !(error instanceof FieldError))
                        .toList()
                : errors.startingWith(node, ending.equals(".*") ? "." : "");
        return new ErrorMessages(page, node, shown);
    }
}
