package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.Control;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.theme.BuiltInTheme;
import org.formbind.internal.theme.Theme;
import org.formbind.internal.theme.ThemeElement;
import org.formbind.internal.thfield.NodeBindStatus;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.spring6.naming.SpringContextVariableNames;

/**
 * {@code bind:field}: gives an {@code input}, {@code select} or {@code textarea} its name, id, value and constraints.
 */
final class FieldAttribute {
    private FieldAttribute() {}

    static void apply(
            RenderContext page, IProcessableElementTag tag, String path, IElementTagStructureHandler handler) {
        FormNode node = page.scope().resolve(path);
        AuthoredTag authored = AuthoredTag.of(page, tag);
        if (authored.element().equals("option")) {
            if (page.context().getVariable(SelectTag.VARIABLE) == null) {
                OptionTag.choose(page, tag, new SelectTag.Open(null, node.choices(), null), handler);
            }
            return;
        }
        Control control = newControl(page, tag, authored, node, path);
        if (control.isInvalid()) {
            markInvalid(page, tag, path, control);
        }
        boolean plain = authored.isPlainInput();
        if (!plain && Tags.standardAttribute(page.context(), tag, "errorclass") != null) {
            handler.setLocalVariable(
                    SpringContextVariableNames.THYMELEAF_FIELD_BIND_STATUS,
                    new NodeBindStatus(page, node, false, null));
        }
        if (!plain && Tags.own(page, tag, "allow") != null) {
            control.offer(FieldFlag.FREE);
        }
        switch (authored.element()) {
            case "input" -> control.asInput(plain ? authored.apply("value") : OptionTag.takeValue(page, tag, handler));
            case "select" -> SelectTag.apply(page, tag, control, handler);
            // A processor can insert before a tag or set its body, but not both.
            case "textarea" -> {
                Stream.of("text", "utext")
                        .flatMap(name -> Stream.ofNullable(Tags.standardAttribute(page.context(), tag, name)))
                        .forEach(body -> handler.removeAttribute(Tags.nameOf(body)));
                ElementReplacement.fillLater(page, control.asTextarea(), handler);
            }
            default ->
                throw new TemplateMistake(
                        "A <" + Tags.name(tag) + "> is no control. Put the attribute on an input, select or textarea.");
        }
        if (!authored.element().equals("select")) {
            OutsideForms.addStateSoFar(page, control.before());
            if (!plain && page.seals().isSealing()) {
                handler.setLocalVariable(PlainControls.RENDERED_BY_FORMBIND, true);
            }
        }
        boolean hiddenLast = !control.before().isEmpty()
                && control.isBox()
                && tag instanceof IStandaloneElementTag
                && LabelSides.isLabelBefore(page, tag);
        if (plain) {
            authored.attributes().forEach((name, value) -> {
                if (!name.equals("checked")) {
                    control.attributes().putIfAbsent(name, value);
                }
            });
            handler.reset();
            Markup input = hiddenLast
                    ? new Markup().open("input", control.attributes()).add(control.before())
                    : control.input();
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
            RenderContext page, IProcessableElementTag tag, AuthoredTag authored, FormNode node, String path) {
        String name = ThymeleafIds.nameOf(node, path);
        String thymeleafId =
                page.singleton(ThymeleafIds.class, ThymeleafIds::new).wantedFor(tag, node, path, authored);
        Function<String, @Nullable String> withId =
                attribute -> attribute.equals("id") ? thymeleafId : authored.apply(attribute);
        Control control = new Control(page, node, thymeleafId == null ? authored : withId);
        control.attributes().put("name", name);
        if (thymeleafId != null) {
            control.attributes().put("id", thymeleafId);
        }
        if (page.settings().writesThymeleafMarkup()) {
            control.keepPlain();
        }
        return control;
    }

    private static void markInvalid(RenderContext page, IProcessableElementTag tag, String path, Control control) {
        boolean described = hasErrorsElement(page, path);
        if (!described) {
            control.describeBySummary();
        }
        // Outside a form, a hidden description would be written at once, before the template's own.
        if (!described || page.scope().enclosing().form() != null) {
            control.ensureDescription();
        }
        String invalid = Theme.of(page).builtIn().classes(ThemeElement.INVALID);
        if (!invalid.isEmpty()) {
            control.attributes().put("class", BuiltInTheme.join(Tags.plain(tag, "class"), invalid));
        }
    }

    /** Whether the template shows messages for a path that ends as this one does. */
    private static boolean hasErrorsElement(RenderContext page, String path) {
        String end = path.strip().replaceFirst("(?s).*[.{](?=.)", "");
        Predicate<IProcessableElementTag> fits = tag ->
                requireNonNullElse(Tags.own(page, tag, "errors"), "").strip().endsWith(end);
        return !Tags.find(page, "errors for " + end, fits).isEmpty();
    }
}
