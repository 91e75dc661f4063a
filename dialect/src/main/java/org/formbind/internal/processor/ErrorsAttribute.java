package org.formbind.internal.processor;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.formbind.internal.markup.Markup;
import org.formbind.internal.markup.Messages;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.FormErrors;
import org.formbind.internal.place.Place;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.Piece;
import org.formbind.internal.theme.Theme;
import org.springframework.validation.FieldError;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** {@code bind:errors}. */
final class ErrorsAttribute extends TagAttribute {
    /** The endings by which {@code th:errors} asks for several fields' errors, or for those of no field. */
    private static final Pattern SEVERAL =
            Pattern.compile("(?s)(.*?)(\\.?\\*|(?:\\.|(?<=\\*\\{))(?:all|global))\\s*}\\s*");

    ErrorsAttribute(String prefix) {
        super(prefix, "errors", BEFORE_VALUE);
    }

    @Override
    void apply(Page page, IProcessableElementTag tag, String path, IElementTagStructureHandler handler) {
        Messages messages = messagesFor(page, path);
        if (messages.errors().isEmpty()) {
            handler.removeElement();
            return;
        }
        Look look = Theme.of(page).look();
        if (!look.isFlowing()) {
            String classes = Look.join(look.classes(Piece.MESSAGE), look.classes(Piece.APART));
            handler.setAttribute("class", Look.join(tag.getAttributeValue("class"), classes));
        }
        if (tag.hasAttribute("id") || Tags.name(tag).contains(":")) {
            handler.setBody(
                    new Markup()
                            .open("span", "id", messages.nextId())
                            .add(messages.lines())
                            .close("span")
                            .toString(),
                    false);
        } else {
            handler.setAttribute("id", messages.nextId());
            handler.setBody(messages.lines().toString(), false);
        }
    }

    private static Messages messagesFor(Page page, String path) {
        Matcher several = SEVERAL.matcher(path);
        boolean wildcard = several.matches() && several.group(2).endsWith("*");
        if (!several.matches() || (!wildcard && page.scope().resolveIfPossible(path) != null)) {
            return Messages.at(page, page.scope().resolve(path));
        }
        Place place = page.scope().resolve(several.group(1) + '}');
        FormErrors errors = place.form().errors();
        String ending = several.group(2);
        return new Messages(
                page,
                place,
                !ending.endsWith("global")
                        ? errors.startingWith(place, ending.equals(".*") ? "." : "")
                        : errors.shownAt(place).stream()
                                .filter(error -> place.parent() != null || !(error instanceof FieldError))
                                .toList());
    }
}
