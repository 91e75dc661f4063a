package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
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
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.spring6.naming.SpringContextVariableNames;

/**
 * {@code bind:field}: gives an {@code input}, {@code select} or {@code textarea} its name, id, value and constraints.
 */
final class FieldAttribute {
    private final RenderContext page;
    private final ThymeleafIds thymeleafIds;

    /** Each tag is read once a page, since the tags of a row come by again in each row. */
    private final Map<IProcessableElementTag, AuthoredTag> authoredTags = new HashMap<>();

    private FieldAttribute(RenderContext page) {
        this.page = page;
        this.thymeleafIds = page.singleton(ThymeleafIds.class, ThymeleafIds::new);
    }

    static void apply(
            RenderContext page, IProcessableElementTag tag, String path, IElementTagStructureHandler handler) {
        page.singleton(FieldAttribute.class, FieldAttribute::new).render(tag, path, handler);
    }

    private void render(IProcessableElementTag tag, String path, IElementTagStructureHandler handler) {
        FormNode node = page.scope().resolve(path);
        AuthoredTag authored = authoredTags.computeIfAbsent(tag, unread -> AuthoredTag.read(page, unread));
        if (authored.isPlainInput()) {
            replaceInput(authored, newControl(tag, authored, node, path), handler);
        } else if (!authored.element().equals("option")) {
            changeTag(tag, authored, newControl(tag, authored, node, path), handler);
        } else if (page.context().getVariable(SelectTag.VARIABLE) == null) {
            OptionTag.choose(page, tag, new SelectTag.Open(null, node.choices(), null), handler);
        }
    }

    /** Writes the whole tag as text. */
    private void replaceInput(AuthoredTag authored, Control control, IElementTagStructureHandler handler) {
        control.asInput(authored.apply("value"));
        OutsideForms.addStateSoFar(page, control.before());
        authored.attributes().forEach((name, value) -> {
            if (!name.equals("checked")) {
                control.attributes().putIfAbsent(name, value);
            }
        });
        Markup input = putsHiddenFieldsLast(authored, control)
                ? new Markup().open("input", control.attributes()).add(control.before())
                : control.input();
        handler.reset();
        handler.replaceWith(input.toString(), false);
    }

    /** Sets the attributes of a tag that has content, or that other processors wait for. */
    private void changeTag(
            IProcessableElementTag tag, AuthoredTag authored, Control control, IElementTagStructureHandler handler) {
        if (Tags.standardAttribute(page.context(), tag, "errorclass") != null) {
            handler.setLocalVariable(
                    SpringContextVariableNames.THYMELEAF_FIELD_BIND_STATUS,
                    new NodeBindStatus(page, control.node(), false, null));
        }
        if (Tags.own(page, tag, "allow") != null) {
            control.offer(FieldFlag.FREE);
        }
        switch (authored.element()) {
            case "input" -> control.asInput(OptionTag.takeValue(page, tag, handler));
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
            if (page.seals().isSealing()) {
                handler.setLocalVariable(PlainControls.RENDERED_BY_FORMBIND, true);
            }
        }
        if (!control.attributes().containsKey("checked") && tag.hasAttribute("checked")) {
            handler.removeAttribute("checked");
        }
        Tags.set(handler, control.attributes());
        Markup notice = control.notice();
        if (putsHiddenFieldsLast(authored, control)) {
            handler.insertImmediatelyAfter(Tags.asModel(page.context(), control.before()), false);
        } else {
            Tags.insertBefore(
                    page.context(),
                    handler,
                    notice == null ? control.before() : control.before().add(notice));
        }
    }

    private static boolean putsHiddenFieldsLast(AuthoredTag authored, Control control) {
        return authored.followsItsLabel()
                && control.isBox()
                && !control.before().isEmpty();
    }

    private Control newControl(IProcessableElementTag tag, AuthoredTag authored, FormNode node, String path) {
        String thymeleafId = thymeleafIds.wantedFor(tag, node, path, authored);
        Function<String, @Nullable String> attributes =
                thymeleafId == null ? authored : name -> name.equals("id") ? thymeleafId : authored.apply(name);
        Control control =
                new Control(page, node, attributes, authored.isPlainInput() ? Markup.reused(page) : new Markup());
        control.attributes().put("name", ThymeleafIds.nameOf(node, path));
        if (thymeleafId != null) {
            control.attributes().put("id", thymeleafId);
        }
        if (page.settings().writesThymeleafMarkup()) {
            control.keepPlain();
        }
        if (control.isInvalid()) {
            markInvalid(tag, path, control);
        }
        return control;
    }

    private void markInvalid(IProcessableElementTag tag, String path, Control control) {
        boolean described = hasErrorsElement(path);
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
    private boolean hasErrorsElement(String path) {
        String end = path.strip().replaceFirst("(?s).*[.{](?=.)", "");
        Predicate<IProcessableElementTag> fits = tag ->
                requireNonNullElse(Tags.own(page, tag, "errors"), "").strip().endsWith(end);
        return !Tags.find(page, "errors for " + end, fits).isEmpty();
    }
}
