package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.ButtonEffect;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowAction;
import org.formbind.internal.result.FormResult;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.TemplateManager;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.spring6.context.IThymeleafRequestContext;
import org.thymeleaf.spring6.context.IThymeleafRequestDataValueProcessor;
import org.thymeleaf.spring6.context.SpringContextUtils;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * Everything that the tags of one rendering share. Thymeleaf keeps it as an expression object. Variables of this type
 * are called {@code page}.
 */
public final class RenderContext {
    public static final String NAME = "formbindPage";

    /** The element that {@link #renderToString} renders. */
    public static final String NESTED_ELEMENT = "internal-nested";

    private final ITemplateContext context;
    private final DialectSettings settings;
    private final StateRecorder recorder = new StateRecorder(this);
    private final FormModels forms;
    private final SealWriter seals;
    private final PathScope scope;
    private final Labels labels;
    private final TemplateLookahead lookahead;
    private final ElementIds ids = new ElementIds();
    private final ConflictMessages conflictMessages = new ConflictMessages(this);
    private final DeferredMarkup deferred = new DeferredMarkup();
    private final ShownFields shown = new ShownFields();
    private final HtmlForm outsideForms;
    private final @Nullable IThymeleafRequestDataValueProcessor values;
    private final Map<Class<?>, Object> singletons = new HashMap<>();

    private @Nullable List<FormResult> results;
    private @Nullable Consumer<IElementTagStructureHandler> nested;
    private int formsStarted;
    private boolean focusTaken;

    public RenderContext(ITemplateContext context, DialectSettings settings) {
        IThymeleafRequestContext spring = SpringContextUtils.getRequestContext(context);
        settings.readOnFirstUse(context);
        context.getIdentifierSequences().getAndIncrementIDSeq(NAME);
        this.context = context;
        this.settings = settings;
        this.forms = new FormModels(context);
        this.scope = new PathScope(context, forms);
        this.labels = new Labels(context, settings.shared().messages(context.getLocale()), conflictMessages);
        this.lookahead = new TemplateLookahead(context);
        this.seals = new SealWriter(this);
        PageStateBuilder pageState =
                new PageStateBuilder(seals, false, "", settings.shared().merge());
        this.outsideForms = new HtmlForm(context.getTemplateData().getTemplate(), false, settings, pageState);
        this.values = spring == null ? null : spring.getRequestDataValueProcessor();
    }

    public static RenderContext of(ITemplateContext context) {
        return (RenderContext) context.getExpressionObjects().getObject(NAME);
    }

    /**
     * Whether any tag has used a {@code RenderContext} in this rendering. The constructor notes that in an id sequence,
     * which is cheap to ask.
     */
    public static boolean exists(ITemplateContext context) {
        return context.getIdentifierSequences().getNextIDSeq(NAME) > 1;
    }

    public ITemplateContext context() {
        return context;
    }

    public DialectSettings settings() {
        return settings;
    }

    public DeferredMarkup deferred() {
        return deferred;
    }

    public ShownFields shown() {
        return shown;
    }

    public StateRecorder recorder() {
        return recorder;
    }

    public SealWriter seals() {
        return seals;
    }

    /**
     * Starts the page state of a form. {@code id} is the form's own, by which controls outside it can name it.
     *
     * @param inForm false for such controls, where the form itself has not been rendered
     */
    public PageStateBuilder newPageState(boolean inForm, @Nullable String id) {
        return new PageStateBuilder(
                seals,
                inForm,
                id != null ? '#' + id : "." + ++formsStarted,
                settings.shared().merge());
    }

    /** The results of the posts that Formbind has bound for this page. */
    public List<FormResult> results() {
        if (results == null) {
            results = context.getVariableNames().stream()
                    .filter(name -> name.startsWith(BindingResult.MODEL_KEY_PREFIX))
                    .map(context::getVariable)
                    .filter(FormResult.class::isInstance)
                    .map(FormResult.class::cast)
                    .toList();
        }
        return results;
    }

    /** Whether the page is the answer to a live form's own request. */
    public boolean answersScript() {
        return results().stream().anyMatch(FormResult::isInBackground);
    }

    /** The rendering's one object of a class that this package does not know, made on first use. */
    public <T> T singleton(Class<T> type, Function<RenderContext, T> maker) {
        Object known = singletons.get(type);
        if (known == null) {
            known = maker.apply(this);
            singletons.put(type, known);
        }
        return type.cast(known);
    }

    public PathScope scope() {
        return scope;
    }

    public FormModels forms() {
        return forms;
    }

    public Labels labels() {
        return labels;
    }

    public TemplateLookahead lookahead() {
        return lookahead;
    }

    public ElementIds ids() {
        return ids;
    }

    /** The {@code form} element around the current tag. A fragment that has none counts as one. */
    public HtmlForm htmlForm() {
        return requireNonNullElse(scope.enclosing().form(), outsideForms);
    }

    /** The page state of {@link #htmlForm}. */
    public PageStateBuilder pageState() {
        return htmlForm().pageState();
    }

    /** The name of one of the dialect's elements or attributes, with its prefix. */
    public String prefixed(String name) {
        return settings.prefix() + ':' + name;
    }

    /** The innermost loop around the current tag. */
    public @Nullable RowLoop loop() {
        return scope.enclosing().loop();
    }

    /** A field's value as the application's {@code RequestDataValueProcessor} wants it. */
    public String processed(String name, String value, String type) {
        return values == null ? value : values.processFormFieldValue(name, value, type);
    }

    /**
     * Tells whether a control or button gets the focus after a row button's post: the move button that was pressed, the
     * first thing in the row that was added or moved up into the gap, or the add button when no row is left.
     *
     * @param verb what the button does; null for a control
     */
    public boolean takeFocus(FormNode node, RowAction.@Nullable Verb verb) {
        ButtonEffect buttonEffect = node.form().post().buttonEffect();
        if (buttonEffect == null || focusTaken || node.isInTemplate()) {
            return false;
        }
        String token = buttonEffect.token();
        if (token == null) {
            focusTaken = verb == RowAction.Verb.ADD && node.name().equals(buttonEffect.collection());
        } else if (buttonEffect.verb() == RowAction.Verb.UP || buttonEffect.verb() == RowAction.Verb.DOWN) {
            focusTaken =
                    verb == buttonEffect.verb() && node.name().equals(FieldNames.row(buttonEffect.collection(), token));
        } else {
            focusTaken = node.name().startsWith(FieldNames.row(buttonEffect.collection(), token));
        }
        return focusTaken;
    }

    public ConflictMessages conflictMessages() {
        return conflictMessages;
    }

    /**
     * Renders a piece of a template to a string. Thymeleaf has no call for that, so this renders a template of one
     * element, as inlining does.
     *
     * @param replacing replaces that element by the piece, and sets its variables
     */
    public String renderToString(Consumer<IElementTagStructureHandler> replacing) {
        nested = replacing;
        String element = "<" + prefixed(NESTED_ELEMENT) + "/>";
        TemplateManager templates = context.getConfiguration().getTemplateManager();
        StringWriter html = new StringWriter();
        templates.process(
                templates.parseString(context.getTemplateData(), element, 0, 0, TemplateMode.HTML, true),
                context,
                html);
        return html.toString();
    }

    /** Called by the processor of {@link #NESTED_ELEMENT}. */
    public void replaceNestedElement(IElementTagStructureHandler handler) {
        requireNonNull(nested).accept(handler);
    }
}
