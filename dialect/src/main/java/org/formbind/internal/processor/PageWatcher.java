package org.formbind.internal.processor;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.formbind.internal.markup.HiddenFields;
import org.formbind.internal.markup.Markup;
import org.formbind.internal.page.Dossier;
import org.formbind.internal.page.Holder;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Page;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.engine.AbstractTemplateHandler;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.ICloseElementTag;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;
import org.thymeleaf.model.ITemplateEnd;
import org.thymeleaf.model.IText;

/**
 * Sees the finished tags on their way out. It writes each form's record as the form closes, and under a seal it notes the
 * controls that Formbind did not draw.
 */
public final class PageWatcher extends AbstractTemplateHandler {
    private static final Set<String> HTMX_VERBS = Set.of("hx-post", "hx-put", "hx-patch", "hx-delete", "hx-get");
    private static final Set<String> OF_FORMS =
            Set.of("form", "fieldset", "label", "input", "select", "textarea", "button");

    private static final Set<String> NO_ROOM =
            Set.of("form", "html", "head", "select", "textarea", "option", "button", "script", "style", "title");

    private final Deque<HtmlForm> forms = new ArrayDeque<>(1);
    private final Deque<Boolean> fieldsets = new ArrayDeque<>(0);

    private @Nullable Page page;
    private @Nullable PlainControls controls;
    private int depth;

    /** The addresses that {@code bind:address} has given for the tag that comes next. */
    static final class Addressed {
        private final List<String> targets = new ArrayList<>(0);

        void add(String target) {
            targets.add(target);
        }
    }

    @Override
    public void handleOpenElement(IOpenElementTag tag) {
        depth++;
        see(tag);
        super.handleOpenElement(tag);
    }

    @Override
    public void handleStandaloneElement(IStandaloneElementTag tag) {
        see(tag);
        super.handleStandaloneElement(tag);
    }

    @Override
    public void handleText(IText text) {
        if (controls != null) {
            controls.text(text);
        }
        super.handleText(text);
    }

    @Override
    public void handleCloseElement(ICloseElementTag tag) {
        if (!tag.isUnmatched() && (page != null || Page.exists(getContext()))) {
            closing(page(), Tags.name(tag));
        }
        depth -= tag.isUnmatched() ? 0 : 1;
        super.handleCloseElement(tag);
    }

    @Override
    public void handleTemplateEnd(ITemplateEnd end) {
        if (page != null || Page.exists(getContext())) {
            write(leftOver(page()), Holder.PLAIN);
        }
        super.handleTemplateEnd(end);
    }

    /** A template with no form, control or tag of Formbind's gets no page. */
    private Page page() {
        if (page == null) {
            page = Page.of(getContext());
            controls = page.recorder().isSealing() ? new PlainControls(page, false) : null;
        }
        return page;
    }

    private void see(IProcessableElementTag tag) {
        String name = Tags.name(tag);
        List<IAttribute> targets = targetsOf(tag);
        if (page == null && targets.isEmpty() && !OF_FORMS.contains(name) && !Page.exists(getContext())) {
            return;
        }
        Page page = page();
        switch (name) {
            case "form" -> opening(page, tag);
            case "fieldset" -> {
                if (tag instanceof IOpenElementTag) {
                    fieldsets.push(tag.hasAttribute("disabled"));
                    disable(page, fieldsets.element(), true);
                }
            }
            case "label" ->
                page.kept(StockIds.class, StockIds::new)
                        .noteLabel(requireNonNullElse(tag.getAttributeValue("for"), "-"));
            default -> {}
        }
        noteTargets(page, tag, targets);
        if (controls != null) {
            controls.tag(tag);
        }
    }

    private void opening(Page current, IProcessableElementTag tag) {
        HtmlForm form = current.htmlForm();
        if (tag instanceof IOpenElementTag) {
            forms.push(form);
        }
        Function<String, @Nullable String> given = Tags.given(tag);
        form.dossier().setAction(given.apply("action"), "post".equalsIgnoreCase(given.apply("method")));
        String id = given.apply("id");
        if (id != null) {
            current.recorder().register(id, form.dossier());
        }
    }

    /** A button and htmx can each send a form elsewhere, or by another method. */
    private static List<IAttribute> targetsOf(IProcessableElementTag tag) {
        List<IAttribute> targets = List.of();
        for (IAttribute attribute : tag.getAllAttributes()) {
            String name = attribute.getAttributeDefinition().getAttributeName().getAttributeName();
            String spelled = attribute.getAttributeCompleteName();
            if (name.equals("formaction")
                    || name.equals("formmethod")
                    || (spelled.contains("hx-") && HTMX_VERBS.contains(spelled.replace("data-", "")))) {
                targets = Stream.concat(targets.stream(), Stream.of(attribute)).toList();
            }
        }
        return targets;
    }

    private void noteTargets(Page current, IProcessableElementTag tag, List<IAttribute> given) {
        for (IAttribute attribute : given) {
            String name = attribute.getAttributeCompleteName();
            if (name.contains("hx-")) {
                dossierOf(current, tag).addTarget(Tags.text(attribute), !name.endsWith("get"));
            } else {
                dossierOf(current, tag)
                        .addButton(
                                Tags.given(tag).apply("formaction"),
                                Tags.given(tag).apply("formmethod"));
            }
        }
        if (controls != null) {
            List<String> targets = current.kept(Addressed.class, unused -> new Addressed()).targets;
            targets.forEach(target -> current.htmlForm().dossier().addTarget(target, true));
            targets.clear();
        }
    }

    private static Dossier dossierOf(Page current, IProcessableElementTag tag) {
        return current.recorder().targetsOf(Tags.given(tag).apply("form"));
    }

    private void closing(Page current, String element) {
        if (controls != null) {
            controls.close(element);
        }
        if (element.equals("fieldset") && !fieldsets.isEmpty()) {
            disable(current, fieldsets.pop(), false);
        } else if (element.equals("form") && !forms.isEmpty()) {
            String record = forms.pop().dossier().finish();
            write(
                    unkept(current).add(record == null ? new Markup() : HiddenFields.record(current, record, null)),
                    Holder.PLAIN);
        }
        if (forms.isEmpty() && (element.equals("body") || (depth == 1 && !NO_ROOM.contains(element)))) {
            write(leftOver(current), Holder.inside(element));
        }
    }

    /** For the controls that stand in no form, or outside their own. */
    private static Markup leftOver(Page current) {
        Markup out = unkept(current);
        String record = current.outsideForms().dossier().finish();
        if (record != null) {
            out.add(HiddenFields.record(current, record, null));
        }
        current.recorder()
                .finishRemote()
                .forEach(field -> out.add(HiddenFields.record(current, field.getValue(), field.getKey())));
        return out;
    }

    /** A hidden element can still describe a control. */
    private static Markup unkept(Page current) {
        Markup out = new Markup();
        current.ids()
                .takeUnkept()
                .forEach((id, text) ->
                        out.open("span", "id", id, "hidden", "").text(text).close("span"));
        return out;
    }

    private static void disable(Page current, boolean disabled, boolean entering) {
        if (disabled) {
            current.recorder().setDisabled(entering);
        }
    }

    private void write(Markup markup, Holder holder) {
        if (!markup.isEmpty()) {
            Markup held = holder == Holder.PLAIN ? markup : new Markup().hold(holder, Map.of(), markup);
            super.handleText(getContext().getModelFactory().createText(held.toString()));
        }
    }
}
