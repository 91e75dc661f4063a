package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.formbind.internal.htmlwriter.HiddenFields;
import org.formbind.internal.rendercontext.DialectSettings;
import org.formbind.internal.rendercontext.EnclosingElements;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.rendercontext.PageStateBuilder;
import org.formbind.internal.rendercontext.PathScope;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.result.FormResult;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * Gives a {@code form} element its own page state, and writes that before the closing tag. It takes three steps: {@link #start}, {@link
 * #inspect} and {@link #track}. A form that needs no page state is rendered as if there were no dialect.
 */
final class FormTag {
    /** The element that is replaced by the page state. */
    static final String PAGE_STATE = Tags.INTERNAL + "state";

    static final String TO_INSPECT = Tags.INTERNAL + "form-body";
    static final String TRACKED = Tags.INTERNAL + "form";

    private static final Pattern PLAIN_NAME = Pattern.compile("\\w+");
    private static final List<String> INCLUDING = List.of("insert", "include", "replace");

    private static final String INSPECTION = "formbindInspectedForm";

    /** The forms that need nothing. Thymeleaf keeps the tags of a cached template, so the tag itself is the key. */
    private final Map<IProcessableElementTag, Boolean> plainForms =
            new ConcurrentReferenceHashMap<>(16, ConcurrentReferenceHashMap.ReferenceType.WEAK);

    private final DialectSettings settings;

    private record Inspection(String location, boolean sealing, Runnable rememberAsPlain) {}

    FormTag(DialectSettings settings) {
        this.settings = settings;
    }

    /** Hands a form to {@link #inspect}, unless an earlier rendering found that it needs nothing. */
    void start(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
        String location = Tags.locationOf(tag);
        boolean inspected =
                context.getVariable(INSPECTION) instanceof Inspection last && last.location.equals(location);
        if (tag instanceof IOpenElementTag && !inspected && !plainForms.containsKey(tag)) {
            handler.setLocalVariable(
                    INSPECTION, new Inspection(location, settings.isSealing(context), () -> plainForms.put(tag, true)));
            handler.setAttribute(settings.prefix() + ':' + TO_INSPECT, "");
        }
    }

    /** Adds {@link #PAGE_STATE} to a form that is to be sealed, or may have tags of ours. A fragment or another dialect may bring any tag. */
    static void inspect(RenderContext page, IModel form, String unused, IElementModelStructureHandler handler) {
        ITemplateContext context = page.context();
        Inspection inspection = (Inspection) context.getVariable(INSPECTION);
        if (!inspection.sealing
                && Tags.in(form)
                        .noneMatch(tag ->
                                Tags.usesDialect(context, tag, any -> true) || Tags.hasAny(context, tag, INCLUDING))) {
            inspection.rememberAsPlain.run();
            return;
        }
        IModelFactory factory = context.getModelFactory();
        form.insert(Tags.makeRoomAtEnd(context, form, 0, form.size() - 1), DeferredElement.tag(page, PAGE_STATE));
        form.replace(0, factory.setAttribute((IProcessableElementTag) form.get(0), page.prefixed(TRACKED), ""));
        if (!page.deferred().isBuffering() && (page.conflictMessages().anyInModel() || listsErrors(page, form))) {
            BufferedElement.replace(page, form, handler, page.deferred()::fillInAfter);
        }
    }

    private static boolean listsErrors(RenderContext page, IModel form) {
        String summary = "(?i)" + Pattern.quote(page.settings().prefix()) + "[:-]summary";
        return page.results().stream().anyMatch(FormResult::hasFieldErrors)
                && Tags.in(form).anyMatch(tag -> tag.getElementCompleteName().matches(summary));
    }

    /** Reads the form's finished opening tag, and starts its page state. */
    static void track(
            RenderContext page, IProcessableElementTag tag, String unused, IElementTagStructureHandler handler) {
        ITemplateContext context = page.context();
        PageStateBuilder pageState = page.recorder().startForm(Tags.plain(tag, "id"));
        if (context.getVariable(ScopeAttributes.MERGE) instanceof Boolean merges) {
            pageState.setMerges(merges);
        }
        String selected = requireNonNullElse(PathScope.selectionOf(context), "");
        boolean isAttribute = PLAIN_NAME.matcher(selected).matches() && !PathScope.isLocal(context, selected);
        if (isAttribute) {
            pageState.select(selected, context.getSelectionTarget());
        }
        // A script may post a form that names no method.
        String method = Tags.plain(tag, "method");
        boolean posts =
                method == null ? isAttribute && page.forms().isOnlyPosted(selected) : method.equalsIgnoreCase("post");
        pageState.setAction(Tags.plain(tag, "action"), posts);
        boolean multipart = "multipart/form-data".equalsIgnoreCase(Tags.plain(tag, "enctype"));
        String template = requireNonNullElse(
                tag.getTemplateName(), context.getTemplateData().getTemplate());
        HtmlForm form = new HtmlForm(template, multipart, page.settings(), pageState);
        handler.setLocalVariable(
                EnclosingElements.VARIABLE, EnclosingElements.of(context).with(form));
    }

    /** The page state that has not been written yet. */
    static String pageState(RenderContext page, HiddenWrapper wrapper) {
        return HiddenFields.pendingState(page).placedIn(wrapper).toString();
    }
}
