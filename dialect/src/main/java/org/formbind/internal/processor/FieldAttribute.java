package org.formbind.internal.processor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.formbind.internal.markup.Choices;
import org.formbind.internal.markup.Control;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Place;
import org.formbind.internal.stock.PlaceStatus;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.spring6.naming.SpringContextVariableNames;

/** {@code bind:field}. */
final class FieldAttribute extends TagAttribute {
    FieldAttribute(String prefix) {
        super(prefix, "field", BEFORE_VALUE);
    }

    @Override
    void apply(Page page, IProcessableElementTag tag, String path, IElementTagStructureHandler handler) {
        Place place = page.scope().resolve(path);
        Control control = new Control(page, place, Tags.given(tag));
        if (control.isInvalid() && !hasErrorsElement(page, tag, path)) {
            control.describeBySummary();
        }
        if (Tags.standard(page.context(), tag, "errorclass") != null) {
            handler.setLocalVariable(
                    SpringContextVariableNames.THYMELEAF_FIELD_BIND_STATUS, new PlaceStatus(page, place, false));
        }
        switch (Tags.name(tag)) {
            case "input" -> control.asInput(OptionTag.takeValue(page, tag, handler));
            case "select" -> handler.setLocalVariable(Choices.VARIABLE, control.asSelect());
            // A processor can insert before a tag or set its body, but not both.
            case "textarea" -> Replacement.fillLater(getDialectPrefix(), control.asTextarea(), handler);
            default ->
                throw new AuthorMistake(
                        "A <" + Tags.name(tag) + "> is no control. Put the attribute on an input, select or textarea.");
        }
        if (isPlainInput(tag)) {
            handler.reset();
            handler.replaceWith(control.inputWith(otherAttributes(tag)), false);
            return;
        }
        if (!control.attributes().containsKey("checked") && tag.hasAttribute("checked")) {
            handler.removeAttribute("checked");
        }
        Tags.set(handler, control.attributes());
        Tags.insertBefore(page.context(), handler, control.before());
    }

    /** Whether the template shows messages for a path that ends as this one does. */
    private boolean hasErrorsElement(Page page, IProcessableElementTag control, String path) {
        String end = path.strip().replaceFirst("(?s).*[.{](?=.)", "");
        return page.lookahead()
                .first(
                        Tags.siteOf(control),
                        tag -> requireNonNullElse(Tags.text(tag.getAttribute(getDialectPrefix(), "errors")), "")
                                .strip()
                                .endsWith(end))
                .isPresent();
    }

    /** With no other processor to wait for, writing the tag is much cheaper than changing it attribute by attribute. */
    private static boolean isPlainInput(IProcessableElementTag tag) {
        int prefixed = 0;
        for (IAttribute attribute : tag.getAllAttributes()) {
            String name = attribute.getAttributeCompleteName();
            prefixed += name.indexOf(':') >= 0 || name.startsWith("data-") ? 1 : 0;
        }
        return prefixed == 1
                && tag instanceof IStandaloneElementTag
                && Tags.name(tag).equals("input");
    }

    private static Map<String, String> otherAttributes(IProcessableElementTag tag) {
        IAttribute[] all = tag.getAllAttributes();
        Map<String, String> others = all.length == 1 ? Map.of() : new LinkedHashMap<>();
        for (IAttribute attribute : all) {
            String name = attribute.getAttributeCompleteName().toLowerCase(Locale.ROOT);
            if (name.indexOf(':') < 0 && !name.startsWith("data-") && !name.equals("checked")) {
                others.put(name, requireNonNull(Tags.text(attribute)));
            }
        }
        return others;
    }
}
