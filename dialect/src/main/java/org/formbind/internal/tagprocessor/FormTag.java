package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.formbind.internal.htmlwriter.HiddenFields;
import org.formbind.internal.rendercontext.DialectSettings;
import org.formbind.internal.rendercontext.EnclosingElements;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.HtmlForm;
import org.formbind.internal.rendercontext.PageStateBuilder;
import org.formbind.internal.rendercontext.PathScope;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.result.FormResult;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.AbstractElementTagProcessor;
import org.thymeleaf.processor.element.IElementModelStructureHandler;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * Gives a {@code form} element its own page state, and writes that before the closing tag.
 *
 * <p>{@link Start} picks the forms that may need it, {@link Body} adds {@link #PAGE_STATE} to such a form, and this processor reads its
 * finished opening tag. Other forms are rendered as if there were no dialect.
 */
final class FormTag extends TagAttribute {
    /** The element that is replaced by the page state. */
    static final String PAGE_STATE = Tags.INTERNAL + "state";

    private static final String TO_INSPECT = Tags.INTERNAL + "form-body";
    private static final String TRACKED = Tags.INTERNAL + "form";

    private static final int BEFORE_INSERT = 80;
    private static final int AFTER_ACTION = 1100;

    private static final Pattern PLAIN_NAME = Pattern.compile("\\w+");
    private static final List<String> INCLUDING = List.of("insert", "include", "replace");

    FormTag(String prefix) {
        super(prefix, TRACKED, AFTER_ACTION);
    }

    @Override
    void apply(RenderContext page, IProcessableElementTag tag, String unused, IElementTagStructureHandler handler) {
        ITemplateContext context = page.context();
        Function<String, @Nullable String> given = Tags.attributesOf(tag);
        String id = given.apply("id");
        // A loop may repeat a form with its id, and only the first of them is the one that the id names.
        PageStateBuilder pageState =
                page.newPageState(true, id == null || page.recorder().isRegistered(id) ? null : id);
        if (context.getVariable(ScopeAttribute.MERGE) instanceof Boolean merges) {
            pageState.setMerges(merges);
        }
        String selected = PathScope.selectionOf(context);
        if (selected != null
                && !PathScope.isLocal(context, selected)
                && PLAIN_NAME.matcher(selected).matches()) {
            pageState.addFormObject(selected, context.getSelectionTarget());
        } else {
            selected = null;
        }
        // A script may post a form that names no method.
        boolean posts = given.apply("method") == null
                ? selected != null && page.scope().isOnlyPosted(selected)
                : "post".equalsIgnoreCase(given.apply("method"));
        pageState.setAction(given.apply("action"), posts);
        if (id != null) {
            page.recorder().register(id, pageState);
        }
        boolean multipart = "multipart/form-data".equalsIgnoreCase(given.apply("enctype"));
        String template = requireNonNullElse(
                tag.getTemplateName(), context.getTemplateData().getTemplate());
        handler.setLocalVariable(
                EnclosingElements.VARIABLE,
                EnclosingElements.of(context)
                        .with(new HtmlForm(template, multipart, page.settings().limits(), pageState)
                                .withObject(selected)));
    }

    /** The page state that has not been written yet. */
    static String pageState(RenderContext page, HiddenWrapper wrapper) {
        return HiddenFields.pendingState(page).placedIn(wrapper).toString();
    }

    /** Hands a form to {@link Body}, unless an earlier rendering found that it needs nothing. */
    static final class Start extends AbstractElementTagProcessor {
        private static final String VARIABLE = "formbindInspectedForm";

        /** Thymeleaf keeps the tags of a cached template, so the tag itself is the key. */
        private final Map<IProcessableElementTag, Boolean> plainForms =
                new ConcurrentReferenceHashMap<>(16, ConcurrentReferenceHashMap.ReferenceType.WEAK);

        private final DialectSettings settings;

        Start(DialectSettings settings) {
            super(TemplateMode.HTML, settings.prefix(), "form", false, null, false, BEFORE_INSERT);
            this.settings = settings;
        }

        @Override
        protected void doProcess(
                ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler handler) {
            boolean inspected = Tags.locationOf(tag)
                    .equals(context.getVariable(VARIABLE) instanceof Inspection earlier ? earlier.location : null);
            if (tag instanceof IOpenElementTag && !inspected && !plainForms.containsKey(tag)) {
                handler.setLocalVariable(
                        VARIABLE,
                        new Inspection(
                                Tags.locationOf(tag), settings.isSealing(context), () -> plainForms.put(tag, true)));
                handler.setAttribute(getDialectPrefix() + ':' + TO_INSPECT, "");
            }
        }
    }

    private record Inspection(String location, boolean sealing, Runnable rememberAsPlain) {}

    /** Looks through a form for the dialect's tags, and adds {@link #PAGE_STATE} if it may have any or is to be sealed. */
    static final class Body extends ModelAttributeProcessor {
        Body(String prefix) {
            super(prefix, TO_INSPECT, BEFORE_INSERT + 1);
        }

        @Override
        void apply(RenderContext page, IModel form, String unused, IElementModelStructureHandler handler) {
            ITemplateContext context = page.context();
            Inspection inspection = (Inspection) context.getVariable(Start.VARIABLE);
            if (!inspection.sealing && !mayHaveOurTags(context, form)) {
                inspection.rememberAsPlain.run();
                return;
            }
            IModelFactory factory = context.getModelFactory();
            form.insert(Tags.makeRoomAtEnd(context, form, 0, form.size() - 1), DeferredElement.tag(page, PAGE_STATE));
            form.replace(
                    0,
                    factory.setAttribute((IProcessableElementTag) form.get(0), getDialectPrefix() + ':' + TRACKED, ""));
            if (!page.deferred().isBuffering() && (page.conflictMessages().anyInModel() || listsErrors(page, form))) {
                BufferedElement.replace(page, form, handler, page.deferred()::fillInAfter);
            }
        }

        private boolean listsErrors(RenderContext page, IModel form) {
            return page.results().stream().anyMatch(FormResult::hasFieldErrors)
                    && IntStream.range(0, form.size())
                            .anyMatch(i -> form.get(i) instanceof IProcessableElementTag tag
                                    && tag.getElementCompleteName()
                                            .matches("(?i)" + Pattern.quote(getDialectPrefix()) + "[:-]summary"));
        }

        /** A fragment, or a tag of another dialect, may bring any tag. */
        private static boolean mayHaveOurTags(ITemplateContext context, IModel form) {
            String standard = context.getConfiguration().getStandardDialectPrefix();
            Predicate<@Nullable String> isOtherDialect = prefix -> prefix != null && !prefix.equals(standard);
            for (int i = 0; i < form.size(); i++) {
                if (form.get(i) instanceof IProcessableElementTag tag
                        && (isOtherDialect.test(tag.getElementDefinition()
                                        .getElementName()
                                        .getPrefix())
                                || Tags.hasAny(context, tag, INCLUDING)
                                || Arrays.stream(tag.getAllAttributes())
                                        .map(attribute -> attribute
                                                .getAttributeDefinition()
                                                .getAttributeName()
                                                .getPrefix())
                                        .anyMatch(isOtherDialect))) {
                    return true;
                }
            }
            return false;
        }
    }
}
