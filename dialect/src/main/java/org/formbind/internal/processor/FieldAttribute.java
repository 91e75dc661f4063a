package org.formbind.internal.processor;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.Stream;
import org.formbind.internal.markup.Control;
import org.formbind.internal.markup.Markup;
import org.formbind.internal.page.Page;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Place;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.stock.PlaceStatus;
import org.formbind.internal.theme.Look;
import org.formbind.internal.theme.Piece;
import org.formbind.internal.theme.Theme;
import org.thymeleaf.model.IModelFactory;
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
        Authored authors =
                page.kept(Authored.Known.class, unused -> new Authored.Known()).of(tag);
        if (authors.element().equals("option")) {
            if (page.context().getVariable(SelectTag.VARIABLE) == null) {
                OptionTag.choose(page, tag, new SelectTag.Open(null, place.choices()), handler);
            }
            return;
        }
        Control control = newControl(page, tag, authors, place, path);
        if (control.isInvalid()) {
            markInvalid(page, tag, path, control);
        }
        boolean plain = authors.isPlainInput();
        if (!plain && Tags.standard(page.context(), tag, "errorclass") != null) {
            handler.setLocalVariable(
                    SpringContextVariableNames.THYMELEAF_FIELD_BIND_STATUS, new PlaceStatus(page, place, false));
        }
        if (!plain && Tags.own(getDialectPrefix(), tag, "allow") != null) {
            control.offer(shown -> shown.mark(FieldFlag.FREE));
        }
        switch (authors.element()) {
            case "input" -> control.asInput(plain ? authors.apply("value") : OptionTag.takeValue(page, tag, handler));
            case "select" -> SelectTag.apply(page, getDialectPrefix(), tag, control, handler);
            // A processor can insert before a tag or set its body, but not both.
            case "textarea" -> {
                Stream.of("text", "utext")
                        .flatMap(name -> Stream.ofNullable(Tags.standard(page.context(), tag, name)))
                        .forEach(body -> handler.removeAttribute(
                                body.getAttributeDefinition().getAttributeName()));
                Replacement.fillLater(getDialectPrefix(), control.asTextarea(), handler);
            }
            default ->
                throw new AuthorMistake(
                        "A <" + Tags.name(tag) + "> is no control. Put the attribute on an input, select or textarea.");
        }
        if (!authors.element().equals("select")) {
            control.before().add(OutsideForms.stateSoFar(page));
            if (!plain && page.recorder().isSealing()) {
                handler.setLocalVariable(PlainControls.RENDERED_BY_FORMBIND, true);
            }
        }
        boolean hiddenLast = !control.before().isEmpty()
                && control.isBox()
                && tag instanceof IStandaloneElementTag
                && page.kept(LabelSides.class, LabelSides::new).isLabelBefore(tag);
        if (plain) {
            authors.attributes().forEach((name, value) -> {
                if (!name.equals("checked")) {
                    control.attributes().putIfAbsent(name, value);
                }
            });
            handler.reset();
            Markup input = hiddenLast
                    ? new Markup().open("input", control.attributes()).add(control.before())
                    : control.writeInput(new Markup());
            handler.replaceWith(input.toString(), false);
            return;
        }
        if (!control.attributes().containsKey("checked") && tag.hasAttribute("checked")) {
            handler.removeAttribute("checked");
        }
        Tags.set(handler, control.attributes());
        Markup notice = control.notice();
        if (hiddenLast) {
            IModelFactory factory = page.context().getModelFactory();
            handler.insertImmediatelyAfter(
                    factory.createModel(factory.createText(control.before().toString())), false);
        } else {
            Tags.insertBefore(
                    page.context(),
                    handler,
                    notice == null ? control.before() : control.before().add(notice));
        }
    }

    private static Control newControl(
            Page page, IProcessableElementTag tag, Authored authors, Place place, String path) {
        String name = StockIds.nameOf(place, path);
        String stockId = page.kept(StockIds.class, StockIds::new).wantedFor(tag, place, name, authors);
        Control control = new Control(
                page,
                place,
                stockId == null ? authors : attribute -> attribute.equals("id") ? stockId : authors.apply(attribute));
        control.attributes().put("name", name);
        if (stockId != null) {
            control.attributes().put("id", stockId);
        }
        if (page.settings().writesThymeleafMarkup()) {
            control.keepPlain();
        }
        return control;
    }

    private void markInvalid(Page page, IProcessableElementTag tag, String path, Control control) {
        boolean described = hasErrorsElement(page, tag, path);
        if (!described) {
            control.describeBySummary();
        }
        // Outside a form, a hidden description would be written at once, before the template's own.
        if (!described || page.scope().around().form() != null) {
            control.keepPromises();
        }
        String invalid = Theme.of(page).look().classes(Piece.INVALID);
        if (!invalid.isEmpty()) {
            control.attributes().put("class", Look.join(Tags.given(tag).apply("class"), invalid));
        }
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
}
