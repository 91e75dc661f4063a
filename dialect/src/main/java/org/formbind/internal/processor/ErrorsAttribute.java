package org.formbind.internal.processor;

import org.formbind.internal.markup.Markup;
import org.formbind.internal.markup.Messages;
import org.formbind.internal.page.Page;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.Piece;
import org.formbind.internal.theme.Theme;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/** {@code bind:errors}. */
final class ErrorsAttribute extends TagAttribute {
    ErrorsAttribute(String prefix) {
        super(prefix, "errors", BEFORE_VALUE);
    }

    @Override
    void apply(Page page, IProcessableElementTag tag, String path, IElementTagStructureHandler handler) {
        Messages messages = Messages.at(page, page.scope().resolve(path));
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
}
